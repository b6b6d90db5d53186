<!-- The part of a notice that sets the switch which the notice names. -->
<script lang="ts">
  import { isSendableName } from '@greenroom/tn3270';
  import { sessionOf } from '@greenroom/tn3270/internal';
  import { untrack } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import type { Device } from '../settings/settings.ts';
  import type { SwitchProblem } from './diagnosis.ts';
  import type { HostSession } from './host-session.ts';

  interface Props {
    problem: SwitchProblem;
    session: HostSession;
    /** Keeps the change, and reconnects unless it is `unlockOnBind`, which holds at once. */
    onswitch: (change: Partial<Device>) => void;
  }

  const { problem, session, onswitch }: Props = $props();

  /** The types that nearly every host takes. */
  const COMMON_TYPES = ['IBM-3278-2-E', 'IBM-3278-2'];

  /** A type other than the one that the notice names, or a name that counts up until the host takes it. */
  function suggestion(): string {
    if (problem.option === 'terminalType') return COMMON_TYPES.find((type) => !problem.message.includes(`${type}.`))!;
    return `${session.options.deviceName?.replace(/[\d=]+$/, '') || 'TERM'}==`;
  }

  let name = $state(untrack(suggestion));
  const isValid = $derived(isSendableName(name.trim()));

  function useName(): void {
    if (!isValid) return;
    if (problem.option === 'deviceName') return onswitch({ deviceName: name.trim() });
    // The host takes the screen's size from the type.
    const model = /^IBM-327[89]-([2-5])/i.exec(name.trim())?.[1] as Device['model'] | undefined;
    const { model: present = 2, dynamicSize } = session.options;
    const isOtherSize = model && (dynamicSize || model !== String(present));
    onswitch({ terminalType: name.trim(), ...(isOtherSize && { model }) });
  }

  function unlockOnBind(): void {
    const { model, terminal } = session;
    sessionOf(terminal).unlockOnBind = true;
    onswitch({ unlockOnBind: 'on' });
    // The first Reset only drops what was typed ahead.
    if (terminal.status.typedAhead > 0) model.press('Reset');
    model.press('Reset');
  }
</script>

<div class="offer">
  {#if problem.option === 'contentionResolution'}
    <Button
      kind="primary"
      label="Turn it off and reconnect"
      onclick={() => onswitch({ contentionResolution: 'off' })}
    />
  {:else if problem.option === 'unlockOnBind'}
    <Button kind="primary" label="Unlock on BIND" onclick={unlockOnBind} />
  {:else}
    <Field label={problem.option === 'deviceName' ? 'Device name' : 'Terminal type'}>
      <input
        bind:value={name}
        aria-invalid={!isValid}
        autocomplete="off"
        spellcheck="false"
        onkeydown={(event) => event.key === 'Enter' && !event.isComposing && useName()}
      />
    </Field>
    <Button kind="primary" label="Connect with this" unavailable={!isValid} onclick={useName} />
  {/if}
</div>

<style>
  .offer {
    display: grid;
    grid-auto-flow: column;
    align-items: end;
    gap: 6px;
  }
  /* On a phone, the notice's own buttons go under the offer. */
  :global(div):has(> .offer input) {
    flex-wrap: wrap;
    align-items: end;
    justify-content: end;
  }
</style>
