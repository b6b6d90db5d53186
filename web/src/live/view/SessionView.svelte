<!-- The view of a terminal that is connected to a host: it also shows what is wrong with the link, and takes files. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import OnDemand from '../../ui/OnDemand.svelte';
  import { SwitchProblem } from '../session/diagnosis.ts';
  import SignButton from '../../ui/SignButton.svelte';
  import type { HostSession } from '../session/host-session.ts';
  import type { Device } from '../settings/settings.ts';
  import { takesFiles } from '../transfer/drop.ts';
  import { transferOn } from '../transfer/running.svelte.ts';
  import TerminalView from './TerminalView.svelte';

  interface Props {
    session: HostSession;
    keypad?: boolean;
    overlay?: Snippet;
    signs?: Snippet;
    /** In place of connecting the same session again. */
    onreconnect?: () => void;
    /** The operator has taken a switch that a notice offered. */
    onswitch: (change: Partial<Device>) => void;
  }

  const {
    session,
    onreconnect = () => session.connection.connect(),
    onswitch,
    signs: otherSigns,
    ...viewProps
  }: Props = $props();

  let view: TerminalView;
  let dropped = $state.raw<File[]>();

  const { model, connection, terminal } = $derived(session);
  const transfer = $derived(transferOn(session));
  const closed = $derived(connection.state === 'closed');
  const offer = $derived.by(() => {
    const { problem } = connection;
    return problem instanceof SwitchProblem && !model.profile.lockedBy(problem.option) ? problem : undefined;
  });

  export function focus(): void {
    view.focus();
  }

  /** For buttons that vanish when pressed, and would take the focus with them. */
  const thenFocus = (action: () => void) => (): void => {
    action();
    focus();
  };

  function transferNotLoaded(): void {
    dropped = undefined;
    model.notLoaded('File transfer');
  }

  $effect(() => {
    const { blankFill, numericLock } = model.settings;
    Object.assign(terminal.settings, { blankFill, numericLock });
  });
</script>

{#snippet banner()}
  <Notice problem={connection.problem!} tone={closed ? 'error' : 'info'}>
    {#each offer ? [offer] : [] as problem (problem)}
      <OnDemand
        load={() => import('../session/SwitchOffer.svelte')}
        {problem}
        {session}
        onswitch={(change) => (focus(), onswitch(change))}
      />
    {/each}
    {#if closed}
      <Button kind={offer ? 'outlined' : 'primary'} label="Reconnect" onclick={thenFocus(onreconnect)} />
    {:else if offer?.option === 'unlockOnBind'}
      <Button kind="outlined" label="Reset" onclick={thenFocus(() => model.press('Reset'))} />
    {:else if model.status.tn3270e && offer?.option !== 'contentionResolution'}
      <Button kind="outlined" label="Send SysReq" onclick={thenFocus(() => model.press('SysReq'))} />
    {/if}
    <Button
      label="Dismiss"
      icon="close"
      iconOnly="always"
      onclick={thenFocus(() => (connection.problem = undefined))}
    />
  </Notice>
{/snippet}

{#snippet signs()}
  {@render otherSigns?.()}
  {#if transfer}
    <SignButton tone="accent" title="File transfer" onclick={() => (dropped = [])}>{transfer.summary}</SignButton>
  {/if}
{/snippet}

<div style:height="100%" {@attach takesFiles((files) => model.mayUse('transfer') && (dropped = files))}>
  <TerminalView bind:this={view} {model} banner={connection.problem && banner} {signs} {...viewProps} />
</div>
{#if dropped}
  <OnDemand
    load={() => import('../transfer/TransferDialog.svelte')}
    onloaderror={transferNotLoaded}
    {session}
    {dropped}
    onclose={thenFocus(() => (dropped = undefined))}
  />
{/if}
