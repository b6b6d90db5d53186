<!-- Each change is made to the session's settings at once. -->
<script lang="ts">
  import { CODE_PAGES, findCodePage } from '@greenroom/codepages/catalog';
  import type { HostInfo } from '@greenroom/gateway-client';
  import { lusIn } from '@greenroom/profile/settings';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { beep } from '../../ui/beep.ts';
  import { own } from '../../data/own/own.svelte.ts';
  import type { TerminalProfile } from '../profile/terminal-profile.svelte.ts';
  import { turnedOff } from '../profile/words.ts';
  import HostSwitches from './HostSwitches.svelte';
  import NameField from './NameField.svelte';
  import { CURSORS, MODELS, RULE_LINES, SWITCHES } from './labels.ts';
  import SettingField from './SettingField.svelte';
  import { FONT_SIZES, listOfSettings } from './settings.ts';
  import type { Device, Settings } from './settings.ts';
  import ThemePicker from './ThemePicker.svelte';

  interface Props {
    profile: TerminalProfile;
    host: HostInfo;
    /** What the link has set for this terminal alone. */
    linked: readonly (keyof Device)[];
    /** What has changed since the terminal connected. */
    pending: readonly (keyof Device)[];
    /** Left out while a recording would be cut short. */
    onreconnect?: () => void;
    onclose: () => void;
  }

  const { profile, host, linked, pending, onreconnect, onclose }: Props = $props();

  /** A new count gives the typed fields a new start, without any bad text that they held. */
  let resets = $state(0);

  const { settings } = $derived(profile);
  const defaults = $derived(profile.central.settings ?? {});

  const change = (values: Partial<Settings>): void => void Object.assign(settings, values);

  function restoreDefaults(): void {
    profile.useDefaults();
    resets++;
  }
</script>

{#snippet choice(label: string, name: 'cursor' | 'ruleLine', options: Record<string, string>)}
  <SettingField {label} lockedBy={profile.lockedBy(name)}>
    <select bind:value={() => settings[name], (value) => change({ [name]: value })}>
      {#each Object.entries(options) as [value, text] (value)}<option {value}>{text}</option>{/each}
    </select>
  </SettingField>
{/snippet}

<Dialog title="Settings for {host.name}" width={680} {onclose}>
  <fieldset>
    <legend>Connection <span>Changes here need a reconnect</span></legend>
    <div class="columns three">
      <SettingField label="Model" lockedBy={profile.lockedBy('model')}>
        <select bind:value={() => settings.model, (model) => change({ model })}>
          <option value="">Default ({MODELS[defaults.model || host.model || 2]})</option>
          {#each Object.entries(MODELS) as [value, text] (value)}<option {value}>{text}</option>{/each}
        </select>
      </SettingField>
      <SettingField
        lockedBy={profile.lockedBy('codePage')}
        label="Code page"
        hint="Brackets show as Ý and ¨? Try 1047."
      >
        <select bind:value={() => findCodePage(settings.codePage)?.name ?? '', (codePage) => change({ codePage })}>
          <option value="">Default ({defaults.codePage || host.codePage || '037'})</option>
          {#each CODE_PAGES as { name, description } (name)}<option value={name}>{name} · {description}</option>{/each}
        </select>
      </SettingField>
      {#key resets}
        <NameField
          label="LU"
          hint={host.onlyTheseLus
            ? `You may have only ${[host.lu].flat().join(', ')}.`
            : 'A name, or several with commas.'}
          lockedBy={profile.lockedBy('lu')}
          placeholder={[defaults.lu || host.lu || 'Any'].flat().join(',')}
          value={settings.lu}
          isValid={(text) => lusIn(text) !== undefined}
          onchange={(lu) => change({ lu })}
        />
      {/key}
    </div>
    {#key resets}<HostSwitches {profile} {host} onchange={change} />{/key}
    {#if linked.length > 0}
      <p>The link sets the {listOfSettings(linked)} for this terminal alone. Only what you change here is saved.</p>
    {/if}
  </fieldset>

  <fieldset>
    <legend>Screen</legend>
    <ThemePicker lockedBy={profile.lockedBy('theme')} theme={settings.theme} onpick={(theme) => change({ theme })} />
    <div class="columns three">
      <SettingField label="Font size" lockedBy={profile.lockedBy('fontSize')}>
        <select bind:value={() => settings.fontSize, (fontSize) => change({ fontSize })}>
          <option value={0}>Fill the window</option>
          {#each FONT_SIZES as size (size)}<option value={size}>Up to {size} px</option>{/each}
        </select>
      </SettingField>
      {@render choice('Cursor', 'cursor', CURSORS)}
      {@render choice('Rule line', 'ruleLine', RULE_LINES)}
    </div>
  </fieldset>

  <div class="columns">
    {#each Object.entries(SWITCHES) as [legend, switches] (legend)}
      <fieldset class="switches">
        <legend>{legend}</legend>
        {#each switches as [name, label, hint] (name)}
          <SettingField {label} {hint} lockedBy={profile.lockedBy(name)}>
            <input
              type="checkbox"
              bind:checked={() => settings[name], (on) => change({ [name]: on })}
              onchange={() => name === 'bell' && settings.bell && beep()}
            />
          </SettingField>
        {/each}
      </fieldset>
    {/each}
  </div>

  {#if profile.central.off?.length}
    <p class="greenroom-secondary">{turnedOff(...profile.central.off)} on this host.</p>
  {/if}

  {#snippet actions()}
    <p class="status" class:greenroom-warning={pending.length > 0} role="status">
      {#if pending.length === 0}
        {own.user === undefined
          ? 'Saved in this browser as you go.'
          : 'Saved as you go, for every browser that you sign in to.'}
      {:else if onreconnect}
        Reconnect to use the new {listOfSettings(pending)}. That ends your session on the host.
      {:else}
        Stop recording, then reconnect to use the new {listOfSettings(pending)}.
      {/if}
    </p>
    <Button label="Use defaults" onclick={restoreDefaults} />
    {#if pending.length > 0 && onreconnect}
      <Button kind="outlined" label="Later" onclick={onclose} />
      <Button kind="primary" label="Reconnect now" onclick={onreconnect} />
    {:else}
      <Button kind="primary" label="Done" onclick={onclose} />
    {/if}
  {/snippet}
</Dialog>

<style>
  fieldset {
    display: grid;
    align-content: start;
    gap: 12px;
  }
  select {
    text-overflow: ellipsis;
  }
  .switches {
    gap: 2px;
  }
  legend {
    width: 100%;
    margin-bottom: 8px;
    padding: 0 0 4px;
    border-bottom: 1px solid var(--greenroom-line);
    font-weight: 600;
    span {
      margin-left: 8px;
      font-weight: 400;
    }
  }
  legend span,
  p {
    color: var(--greenroom-muted);
    font-size: 12px;
  }
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
    gap: 12px 20px;
  }
  .three {
    grid-template-columns: repeat(auto-fit, minmax(180px, 1fr));
    gap: 12px;
  }
  .status {
    flex: 1 1 220px;
    align-self: center;
    line-height: 16px;
  }
</style>
