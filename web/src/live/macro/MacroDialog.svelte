<!-- Runs a script on the live terminal: the choice of one, a bar while it runs, and the reason if it stops. -->
<script lang="ts">
  import type { Script } from '@greenroom/script';
  import { Problem } from '../../ui/problem.ts';
  import type { TerminalProfile } from '../profile/terminal-profile.svelte.ts';
  import type { HostSession } from '../session/host-session.ts';
  import ChooseMacro from './ChooseMacro.svelte';
  import HaltDialog from './HaltDialog.svelte';
  import MacroBar from './MacroBar.svelte';
  import { MacroRun } from './run.svelte.ts';
  import type { MacroOptions } from './run.svelte.ts';

  interface Props {
    tab: { name: string; profile: TerminalProfile; session?: HostSession; macro?: MacroRun };
    onclose: () => void;
  }

  const { tab, onclose }: Props = $props();

  const run = $derived(tab.macro);

  async function start(script: Script, options: MacroOptions, draftId?: string): Promise<void> {
    const owner = tab;
    const { model, terminal } = owner.session!;
    if (model.busyWith) {
      model.notice = new Problem('The macro was not run', `${model.busyWith}. Run it when that has ended.`);
      return onclose();
    }
    // Back-scroll would hide what the macro does.
    model.view.reset();
    owner.macro = new MacroRun(script, terminal, draftId);
    if (!(await owner.macro.play(options))) return;
    // A notice would cover the host's last message, which is the macro's result.
    model.remark = 'The macro has finished';
    owner.macro = undefined;
    onclose();
  }

  function close(): void {
    run?.stop();
    if (run?.progress && !run.halt && tab.session) {
      tab.session.model.notice = new Problem('The macro was stopped', run.progress);
    }
    tab.macro = undefined;
    onclose();
  }
</script>

{#if !run}
  <ChooseMacro
    host={tab.name}
    profile={tab.profile}
    connected={tab.session?.connection.state === 'open'}
    onrun={start}
    onclose={close}
  />
{:else if run.halt}
  <HaltDialog halt={run.halt} draftId={run.draftId} onclose={close} />
{:else}
  <MacroBar {run} onclose={close} />
{/if}
