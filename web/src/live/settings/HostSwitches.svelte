<!-- The settings that only some hosts need. They are folded away until one is in use. -->
<script lang="ts">
  import type { HostInfo } from '@greenroom/gateway-client';
  import { HOST_SWITCHES, isSendableName } from '@greenroom/tn3270';
  import { untrack } from 'svelte';
  import type { TerminalProfile } from '../profile/terminal-profile.svelte.ts';
  import { HOST_FLAGS, HOST_NAMES } from './labels.ts';
  import NameField from './NameField.svelte';
  import { flagIn } from './options.ts';
  import SettingField from './SettingField.svelte';
  import type { Settings } from './settings.ts';

  interface Props {
    profile: TerminalProfile;
    host: HostInfo;
    onchange: (values: Partial<Settings>) => void;
  }

  const { profile, host, onchange }: Props = $props();

  const { settings } = $derived(profile);
  const defaults = $derived(profile.central.settings ?? {});
  const open = untrack(() => HOST_SWITCHES.some((name) => settings[name] !== ''));
  const wordOf = (flag?: boolean): string => (flag === undefined ? '' : flag ? 'on' : 'off');
</script>

<details {open}>
  <summary>Switches that some hosts need</summary>
  <div>
    {#each HOST_NAMES as [name, label, hint, unset] (name)}
      <NameField
        {label}
        {hint}
        lockedBy={profile.lockedBy(name)}
        placeholder={defaults[name] || host[name] || unset}
        value={settings[name]}
        isValid={isSendableName}
        onchange={(value) => onchange({ [name]: value })}
      />
    {/each}
  </div>
  <div>
    {#each HOST_FLAGS as [name, label, hint] (name)}
      <SettingField {label} {hint} lockedBy={profile.lockedBy(name)}>
        <select bind:value={() => wordOf(flagIn(settings[name])), (value) => onchange({ [name]: value })}>
          <option value="">Default ({defaults[name] || wordOf(host[name] ?? name === 'contentionResolution')})</option>
          <option value="on">On</option>
          <option value="off">Off</option>
        </select>
      </SettingField>
    {/each}
  </div>
</details>

<style>
  summary {
    width: fit-content;
    cursor: pointer;
    @media (pointer: coarse) {
      line-height: 44px;
    }
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(180px, 1fr));
    gap: 12px;
    margin-top: 12px;
  }
</style>
