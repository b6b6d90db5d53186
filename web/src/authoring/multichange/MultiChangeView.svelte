<!-- MultiChange: the scripts, the requests, and the results. -->
<script lang="ts">
  import { LIMITS } from '@greenroom/script';
  import { decodeControlFile, describeResults } from '@greenroom/script/multichange';
  import type { ChangeRequest, RequestKind } from '@greenroom/script/multichange';
  import { onMount, tick, untrack } from 'svelte';
  import { listDemos, openInEditor } from '../../data/library/sources.ts';
  import type { DemoSource } from '../../data/library/sources.ts';
  import Button from '../../ui/Button.svelte';
  import { download } from '../../ui/download.ts';
  import Field from '../../ui/Field.svelte';
  import { acceptFiles, bytesOf, onPick } from '../../ui/files.ts';
  import { ICONS } from '../../ui/icons.ts';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import ProblemDialog from '../../ui/ProblemDialog.svelte';
  import ApplyBar from './ApplyBar.svelte';
  import { Batch } from './batch.svelte.ts';
  import CommandDialog from './CommandDialog.svelte';
  import KindChooser from './KindChooser.svelte';
  import { fileOf, keyOf } from './originals.ts';
  import type { Plan } from './plan.svelte.ts';
  import RequestDialog from './RequestDialog.svelte';
  import RequestList from './RequestList.svelte';
  import Results from './Results.svelte';
  import ScriptList from './ScriptList.svelte';
  import Section from './Section.svelte';
  import { ScriptCache } from './script-cache.svelte.ts';
  import TextDialog from './TextDialog.svelte';

  const { plan, onedit }: { plan: Plan; onedit: (draftId: string, image?: number) => void } = $props();

  const NOT_KEPT = new Problem(
    'This browser cannot store the requests',
    'Download the control file before you leave the page.',
  );

  let cache = $state.raw<ScriptCache>();
  let batch = $state.raw<Batch>();
  let dialog = $state<'kinds' | 'text' | 'command'>();
  let editing = $state.raw<{ subject: ChangeRequest | RequestKind; browse?: boolean }>();
  let listProblem = $state.raw<Problem>();
  let editProblem = $state.raw<Problem>();
  let readFailure = $state.raw<{ problem: Problem; file: File }>();
  let encoding = $state('');
  let picker: HTMLInputElement;

  const chosen = $derived.by(() => {
    const keys = new Set(plan.chosen);
    return cache?.demos.filter((demo) => keys.has(keyOf(demo))) ?? [];
  });
  const scriptResults = $derived(batch?.scriptResults ?? []);
  const missing = $derived.by(() => {
    if (plan.errors.length > 0) return 'Correct the control file first.';
    const steps = [
      chosen.length === 0 ? 'choose a script' : [],
      plan.requests.length === 0 ? 'add a request' : [],
    ].flat();
    return steps.length > 0 ? `Each screen shows here, before and after, once you ${steps.join(' and ')}.` : '';
  });

  async function list(): Promise<void> {
    listProblem = undefined;
    cache = new ScriptCache(await listDemos((problem) => (listProblem = problem)));
  }

  /** While the library is not listed, its scripts stay chosen. */
  function choose(keys: string[]): void {
    const listed = new Set(cache?.demos.map(keyOf));
    plan.choose([...keys, ...(listProblem || !cache ? plan.chosen.filter((key) => !listed.has(key)) : [])]);
  }

  async function edit(source: DemoSource, image?: number): Promise<void> {
    try {
      onedit(await openInEditor(source), image);
    } catch (error) {
      editProblem = Problem.from(error, 'The editor did not open');
    }
  }

  async function open(file: File | undefined, named?: string): Promise<void> {
    if (!file) return;
    try {
      const bytes = await bytesOf(file, LIMITS.size);
      plan.replace({ name: file.name, text: await decodeControlFile(bytes, { file: file.name, encoding: named }) });
      [readFailure, encoding] = [undefined, ''];
    } catch (error) {
      readFailure = { problem: Problem.from(error, 'This file cannot be read'), file };
    }
  }

  function drop(event: DragEvent): void {
    if (acceptFiles(event) && !batch?.writing) void open(event.dataTransfer!.files[0]);
  }

  /** Waits until the first dialog has restored the focus, so that the second returns it to the same button. */
  async function add(kind: RequestKind): Promise<void> {
    dialog = undefined;
    await tick();
    editing = { subject: kind };
  }

  function report(): string {
    const lines = scriptResults.flatMap(({ demo, done, saved, failure }) => [
      fileOf(demo),
      ...[...describeResults(done?.results ?? []), saved?.words, failure].flatMap((line) => (line ? `  ${line}` : [])),
    ]);
    return `${lines.join('\n')}\n`;
  }

  onMount(() => void list());

  $effect(() => {
    const next =
      cache && plan.requests.length > 0 && plan.errors.length === 0 ? Batch.of(cache, plan.requests) : undefined;
    batch = next;
    // What is being saved is finished, even when the page is left.
    return () => next?.writing || next?.stop();
  });

  $effect(() => {
    const [current, demos] = [batch, chosen];
    untrack(() => current?.writing || current?.check(demos));
  });
</script>

<svelte:window onbeforeunload={(event) => batch?.writing && event.preventDefault()} />

<!-- svelte-ignore a11y_no_static_element_interactions (Open does the same) -->
<div class="view" ondragover={acceptFiles} ondrop={drop}>
  <div class="parts greenroom-stack">
    <div class="head" inert={batch?.writing}>
      <div>
        <h2>Update your demos when the application changes</h2>
        <p>Describe a change once, and make it in every recording. Your pop-ups stay.</p>
      </div>
      <div class="file" role="group" aria-label="Control file">
        <span>Control file <b>{plan.name}</b></span>
        <Button label="New" title="Start again with no requests" onclick={() => plan.replace()} />
        <Button label="Open" onclick={() => picker.click()} />
        <Button label="Download" onclick={() => download(plan.name, plan.text)} />
        <Button
          label="Text"
          title="Edit the control file as text"
          icon={ICONS.code}
          onclick={() => (dialog = 'text')}
        />
        <input type="file" aria-label="Control file to open" hidden bind:this={picker} onchange={onPick(open)} />
      </div>
    </div>
    {#if !plan.kept}<Notice problem={NOT_KEPT} />{/if}
    {#if listProblem}<Notice problem={listProblem}>
        <Button kind="outlined" label="Try again" onclick={list} />
      </Notice>{/if}
    {#if readFailure}
      <Notice problem={readFailure.problem}>
        <Field label="Encoding" hideLabel>
          <input bind:value={encoding} placeholder="Encoding, as 273" size="14" />
        </Field>
        <Button
          kind="outlined"
          label="Try again"
          onclick={() => open(readFailure?.file, encoding.trim() || undefined)}
        />
        <Button label="Dismiss" icon="close" iconOnly="always" onclick={() => (readFailure = undefined)} />
      </Notice>
    {/if}
    <div class="pair greenroom-stack" inert={batch?.writing}>
      <ScriptList demos={cache?.demos} {chosen} onchoose={choose} />
      <RequestList
        {plan}
        results={scriptResults.flatMap(({ done }) => (done ? [done.results] : []))}
        onopen={(index, browse) =>
          index === undefined ? (dialog = 'kinds') : (editing = { subject: plan.requests[index], browse })}
        ontext={() => (dialog = 'text')}
      />
    </div>
    <Section number={3} title="Check the result, and apply it">
      {#snippet actions()}
        {#if scriptResults.length > 0}
          <Button label="Report" icon="download" onclick={() => download('multichange-report.txt', report())} />
        {/if}
        <Button label="Command line" icon="terminal" onclick={() => (dialog = 'command')} />
      {/snippet}
      {#if batch && scriptResults.length > 0}
        <Results {scriptResults} onedit={edit} />
        <ApplyBar {batch} />
      {:else}
        <p class="empty">{missing}</p>
      {/if}
    </Section>
  </div>
</div>

{#if dialog === 'kinds'}
  <KindChooser onchoose={add} onclose={() => (dialog = undefined)} />
{:else if dialog === 'text'}
  <TextDialog {plan} onclose={() => (dialog = undefined)} />
{:else if dialog === 'command'}
  <CommandDialog {plan} members={chosen.map(fileOf)} onclose={() => (dialog = undefined)} />
{/if}
{#if editProblem}<ProblemDialog problem={editProblem} onclose={() => (editProblem = undefined)} />{/if}
{#if editing && cache}
  {@const line = typeof editing.subject === 'string' ? undefined : editing.subject.line}
  {@const affected = scriptResults.find(({ done }) =>
    done?.results.some(({ request, outcomes }) => request.line === line && outcomes.length > 0),
  )}
  <RequestDialog
    {plan}
    {cache}
    {...editing}
    sample={affected?.demo ?? chosen[0] ?? cache.demos[0]}
    onclose={() => (editing = undefined)}
  />
{/if}

<style>
  .view {
    container-type: inline-size;
    min-height: 100%;
  }
  .parts,
  .pair {
    gap: 16px;
  }
  .parts {
    max-width: 1400px;
    margin: 0 auto;
    padding: 24px clamp(10px, 3vw, 40px);
  }
  .head,
  .file {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }
  .head {
    align-items: end;
    justify-content: space-between;
    gap: 8px 24px;
  }
  h2 {
    font-size: 20px;
    line-height: 1.3;
  }
  .head p,
  span {
    margin: 2px 0 0;
    color: var(--greenroom-muted);
    font-size: 14px;
  }
  span {
    margin: 0 10px 0 0;
    font-size: 13px;
    overflow-wrap: anywhere;
  }
  b {
    color: var(--greenroom-text);
    font-weight: 500;
  }
  @container (width >= 860px) {
    .pair {
      grid-template-columns: 388px minmax(0, 1fr);
    }
  }
  @container (width < 500px) {
    span {
      flex-basis: 100%;
    }
  }
</style>
