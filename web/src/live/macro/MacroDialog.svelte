<!-- Runs a script on the live terminal: the choice of one, a bar while it runs, and the reason if it stops. -->
<script lang="ts">
  import type { Script } from '@greenroom/script';
  import { onDestroy } from 'svelte';
  import type { Session } from '../session/session.svelte.ts';
  import ChooseMacro from './ChooseMacro.svelte';
  import HaltDialog from './HaltDialog.svelte';
  import MacroBar from './MacroBar.svelte';
  import { MacroRun } from './run.svelte.ts';
  import type { MacroOptions } from './run.svelte.ts';

  const { session, onclose }: { session: Session; onclose: () => void } = $props();

  let run = $state.raw<MacroRun>();

  async function start(script: Script, options: MacroOptions): Promise<void> {
    const own = session;
    // Back-scroll would hide what the macro does.
    own.view.reset();
    run = new MacroRun(script);
    if (!(await run.play(own.terminal, options))) return;
    // A notice would cover the host's last message, which is the macro's result.
    own.remark = 'The macro has finished';
    onclose();
  }

  /** A dialog that makes way for the next one reports that it has closed, too. */
  function close(event?: Event): void {
    if ((event?.target as Node | undefined)?.isConnected !== false) onclose();
  }

  onDestroy(() => run?.stop());
</script>

{#if !run}
  <ChooseMacro connected={session.link === 'open'} onrun={start} onclose={close} />
{:else if run.halt}
  <HaltDialog halt={run.halt} onclose={close} />
{:else}
  <MacroBar {run} onclose={close} />
{/if}
