<script lang="ts">
  import { inputCountOf } from '@greenroom/automation/replay';
  import { counted, DEFAULT_THINK_TIME } from '@greenroom/demo';
  import type { ThinkTime } from '@greenroom/demo';
  import type { CentralMacro } from '@greenroom/profile';
  import { assertIsNotForeign, decodeScript, LIMITS, readScript } from '@greenroom/script';
  import type { Script } from '@greenroom/script';
  import { DATES_AND_TIMES } from '@greenroom/script/match';
  import { pageGateway } from '../../data/gateway/sign-in.ts';
  import { listDemos, loadScript } from '../../data/library/sources.ts';
  import type { DemoInfo } from '../../data/library/sources.ts';
  import ScriptWarnings from '../../playback/ScriptWarnings.svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import { bytesOf, onPick } from '../../ui/files.ts';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import type { TerminalProfile } from '../profile/terminal-profile.svelte.ts';
  import { setBy } from '../profile/words.ts';
  import MissingInputs from './MissingInputs.svelte';
  import type { MacroOptions } from './run.svelte.ts';

  type Choice = CentralMacro | DemoInfo | File;

  interface Props {
    host: string;
    profile: TerminalProfile;
    connected: boolean;
    onrun: (script: Script, options: MacroOptions, draftId?: string) => void;
    onclose: () => void;
  }

  const { host, profile, connected, onrun, onclose }: Props = $props();

  const ORIGIN_LABELS = { draft: 'Your drafts', library: 'Library', bundled: 'Examples' };
  const OFFLINE = new Problem('The terminal is not connected', 'Connect, and go to the first screen of the script.');

  let demos = $state.raw<DemoInfo[]>([]);
  let choice = $state.raw<Choice>();
  let file = $state.raw<File>();
  let script = $state.raw<Script>();
  let problem = $state.raw<Problem>();
  let hidden = $state<string[]>([]);
  let masked = $state<string[]>([]);
  let option = $state<ThinkTime['option']>(2);
  let ignoresDates = $state(true);
  let form: HTMLFormElement;
  let picker = $state<HTMLInputElement>();

  const isCentral = (from?: Choice): from is CentralMacro => from !== undefined && 'id' in from && !('source' in from);

  const central = $derived(profile.central.macros ?? []);
  const lockedBy = $derived(profile.lockedBy('macros'));
  const shownChoice = $derived(central.find(({ id }) => isCentral(choice) && id === choice.id) ?? choice);
  const inputs = $derived(script ? inputCountOf(script) : 0);
  const unchecked = $derived(
    script?.groups.filter(({ kind }, index) => kind === 'input' && script!.groups[index - 1]?.kind !== 'output').length,
  );

  async function read(from: Choice): Promise<Script> {
    if ('source' in from) {
      const { text, file } = await loadScript(from.source);
      return readScript(text, { file });
    }
    const isFile = from instanceof File;
    const file = isFile ? from.name : from.title;
    const bytes = await (isFile ? bytesOf(from, LIMITS.size) : pageGateway().macro(host, from.id));
    const text = await decodeScript(bytes, { file });
    assertIsNotForeign(text, file);
    return readScript(text, { file });
  }

  async function choose(from?: Choice): Promise<void> {
    [choice, script, problem, hidden, masked] = [from, undefined, undefined, [], []];
    if (!from) return;
    const outcome = await read(from).catch((error) => Problem.from(error, 'The script did not load'));
    if (choice !== from) return;
    if (outcome instanceof Problem) problem = outcome;
    else if (inputCountOf(outcome) > 0) script = outcome;
    else problem = new Problem('The script has no inputs', 'A macro types what a script has in its <INPUT> groups.');
  }

  function run(event: SubmitEvent): void {
    event.preventDefault();
    if (!script || !connected) return;
    const thinkTime = { ...DEFAULT_THINK_TIME, option };
    const masks = { patterns: ignoresDates ? DATES_AND_TIMES : [], asterisks: true };
    const draftId = choice && 'source' in choice && choice.source.kind === 'draft' ? choice.source.id : undefined;
    onrun(script, { hidden: [...hidden], masked: [...masked], thinkTime, masks }, draftId);
  }

  $effect(() => {
    if (lockedBy) return;
    void listDemos((found) => (problem ??= found)).then((all) => (demos = all.filter((demo) => demo.imageCount > 0)));
  });
  // The profile may change while the dialog is open.
  $effect(() => {
    const chosen = choice;
    if (!chosen || (isCentral(chosen) ? central.some(({ id }) => id === chosen.id) : !lockedBy)) return;
    void choose(undefined);
  });
</script>

<Dialog title="Run a macro" {onclose}>
  <form class="greenroom-stack" bind:this={form} onsubmit={run}>
    <div class:source={!lockedBy}>
      <Field
        label="Script"
        hint={lockedBy &&
          `${central.length > 0 ? 'Only these may run' : 'No macro may run'} on this host. ${setBy(lockedBy)}`}
      >
        <select bind:value={() => shownChoice, choose}>
          <option value={undefined} disabled>Choose a script</option>
          {#if central.length > 0}
            <optgroup label="From your administrator">
              {#each central as macro (macro.id)}<option value={macro}>{macro.title}</option>{/each}
            </optgroup>
          {/if}
          {#if file && !lockedBy}<option value={file}>{file.name}</option>{/if}
          {#each Object.entries(ORIGIN_LABELS) as [origin, label] (origin)}
            {@const group = demos.filter((demo) => demo.origin === origin)}
            {#if group.length > 0 && !lockedBy}
              <optgroup {label}>
                {#each group as demo (demo)}<option value={demo}>{demo.title}</option>{/each}
              </optgroup>
            {/if}
          {/each}
        </select>
      </Field>
      {#if !lockedBy}
        <Button kind="outlined" label="Open a file" onclick={() => picker?.click()} />
        <input type="file" hidden bind:this={picker} onchange={onPick((picked) => choose((file = picked)))} />
      {/if}
    </div>
    <p class="greenroom-secondary">
      {script ? `Sends ${counted(inputs, 'input')} to the live host` : "Sends a script's inputs to the live host"}, and
      stops at a screen that is not the recorded one.
      {#if unchecked}
        <strong>
          The script has no screen for {counted(unchecked, 'input')}, which it types on whatever screen is there.
        </strong>
      {/if}
    </p>
    {#if script}
      {#key script}<ScriptWarnings {script} />{/key}
      <MissingInputs {script} bind:hidden bind:masked />
    {/if}
    <Field label="Speed">
      <select bind:value={option}>
        <option value={2}>Full speed</option>
        <option value={3}>As recorded</option>
        <option value={1}>One input at a time</option>
      </select>
    </Field>
    <Field label="Dates and times may differ"><input type="checkbox" bind:checked={ignoresDates} /></Field>
    <!-- Lets Enter in a password field run the macro. -->
    <button hidden>Run</button>
  </form>
  {#if problem}<Notice {problem} />{:else if !connected}<Notice problem={OFFLINE} tone="info" />{/if}
  {#snippet actions()}
    <Button kind="outlined" label="Cancel" onclick={onclose} />
    <Button kind="primary" label="Run" unavailable={!script || !connected} onclick={() => form.requestSubmit()} />
  {/snippet}
</Dialog>

<style>
  form {
    gap: 14px;
  }
  .source {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 8px;
  }
  /* The place for the warnings, while it has none. */
  form > :global([aria-live]:not(:has(*))) {
    position: absolute;
  }
  p {
    margin: -6px 0 0;
  }
</style>
