<script lang="ts">
  import { onMount } from 'svelte';
  import { DraftConflict, DraftDeleted, readDraft } from '../../data/drafts/store.ts';
  import { Autosave } from '../../authoring/editor/autosave.svelte.ts';
  import Editor from '../../authoring/editor/Editor.svelte';
  import Toolbar from '../../authoring/editor/Toolbar.svelte';
  import { EditorDocument } from '../../authoring/editor/document.svelte.ts';
  import { loadScriptOrExample, openInEditor } from '../../data/library/sources.ts';
  import type { DemoSource } from '../../data/library/sources.ts';
  import { isInProgress } from '../../live/recording/recovery.ts';
  import Button from '../../ui/Button.svelte';
  import { download, fileNameOf } from '../../ui/download.ts';
  import Notice from '../../ui/Notice.svelte';
  import OnDemand from '../../ui/OnDemand.svelte';
  import { NOT_LOADED, Problem } from '../../ui/problem.ts';
  import Page from './Page.svelte';
  import ProblemPage from './ProblemPage.svelte';
  import { demoLink, editLink, multiChangeLink, parseRoute, SETUP_LINK } from './routes.ts';
  import type { Route } from './routes.ts';

  const { route }: { route: Extract<Route, { page: 'edit' | 'browse' }> } = $props();

  const id = $derived(route.page === 'edit' ? route.id : undefined);
  const browse = $derived(route.page === 'browse' ? route.source : undefined);

  let doc = $state.raw<EditorDocument>();
  let autosave = $state.raw<Autosave>();
  let problem = $state.raw<Problem>();
  let editor = $state<Editor>();
  let sharing = $state(false);

  const draftId = $derived(autosave?.id ?? id);
  const source = $derived<DemoSource | undefined>(browse ?? (draftId ? { kind: 'draft', id: draftId } : undefined));

  const status = $derived(autosave ? autosave.status : doc && 'Read-only');

  async function open(): Promise<void> {
    problem = undefined;
    try {
      if (browse) {
        const { text, file } = await loadScriptOrExample(browse);
        doc = new EditorDocument(text, { name: file.replace(/\.script$/, ''), readOnly: true });
        return;
      }
      const draft = draftId ? await readDraft(draftId) : undefined;
      if (draftId && !draft)
        throw new Problem(
          'This browser has no such draft',
          'A draft stays in the browser that made it, until it is deleted.',
        );
      // The recorder would add its latest screen again after an edit, and without the masking.
      const readOnly = Boolean(draft?.recording && (await isInProgress(draft.id)));
      doc = new EditorDocument(draft?.text ?? '', { name: draft?.name ?? (draft ? 'Untitled' : 'Note'), readOnly });
      if (route.page === 'edit') doc.image = route.screen;
      if (readOnly) doc.message = 'This is still being recorded. To edit it, press Stop in its terminal.';
      else autosave = new Autosave(doc, draft);
    } catch (error) {
      problem = Problem.from(error, 'This text cannot be opened');
    }
  }

  /** Runs `next` once the draft is saved, and shows its error if it fails. */
  async function afterSaving(next: () => unknown): Promise<void> {
    if (autosave && !(await autosave.now())) return;
    try {
      await next();
    } catch (error) {
      doc!.message = (error as Error).message;
    }
  }

  const go = (link: () => string | Promise<string>): Promise<void> =>
    afterSaving(async () => (location.hash = await link()));

  const play = (): Promise<void> => go(() => demoLink(source!));
  const downloadText = (): void => download(fileNameOf(doc!.title, doc!.isNote ? 'txt' : 'script'), doc!.text);
  const share = (): Promise<void> => afterSaving(() => (sharing = true));

  function onkeydown(event: KeyboardEvent): void {
    // A form control has an undo of its own for what is being typed in it.
    const inControl = (event.target as Element).matches('textarea, input:not([type=checkbox])');
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !autosave) return;
    const key = event.key.toLowerCase();
    if (key === 's') void autosave.now();
    else if (!inControl && (key === 'z' || key === 'y'))
      doc!.undoOrRedo(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    else return;
    event.preventDefault();
  }

  function leave(event?: BeforeUnloadEvent): void {
    if (!autosave?.unsaved) return;
    void autosave.now();
    event?.preventDefault();
  }

  /** A link within the page leaves without asking. If the draft cannot be saved, save a copy or download the text. */
  async function saveOnExit(): Promise<void> {
    if (autosave?.unsaved && !(await autosave.now()) && !(await autosave.now({ asCopy: true }))) downloadText();
  }

  onMount(() => {
    void open();
    return () => void saveOnExit();
  });

  $effect(() => autosave?.changed());
  // A new note gets its address, but only while the user has not gone elsewhere.
  $effect(() => {
    if (autosave?.id && parseRoute(location.hash).page === 'edit')
      history.replaceState(null, '', editLink(autosave.id));
  });
</script>

<svelte:window {onkeydown} onfocus={() => autosave?.catchUp()} onbeforeunload={leave} />
<svelte:document onvisibilitychange={() => leave()} />

{#snippet tools()}
  {#if doc}
    {#if browse}
      <Button
        label={browse.kind === 'draft' ? 'Edit' : 'Edit a copy'}
        icon="edit"
        iconOnly="narrow"
        onclick={() => go(async () => editLink(await openInEditor(browse)))}
      />
    {/if}
    <Toolbar
      {doc}
      ondownload={() => editor?.confirmMask(downloadText)}
      onplay={() => editor?.confirmMask(play)}
      onshare={() => editor?.confirmMask(share)}
    />
  {/if}
{/snippet}

{#if problem}
  <ProblemPage {problem} retry={{ label: 'Try again', run: open }} />
{:else}
  <Page title={doc?.title} subtitle={status} {tools}>
    {#if doc && browse?.kind === 'named' && browse.revision}
      <OnDemand
        load={() => import('../../authoring/share/OldRevision.svelte')}
        name={browse.name}
        revision={browse.revision}
      />
    {/if}
    {#if doc}
      {#key doc}
        <Editor
          bind:this={editor}
          {doc}
          onsave={() => afterSaving(() => (doc!.message = 'Saved.'))}
          onend={() => go(() => SETUP_LINK)}
          onmultichange={() => go(() => multiChangeLink(source))}
        />
      {/key}
      {#if autosave?.problem}
        <div>
          <Notice problem={autosave.problem}>
            {#if autosave.problem instanceof DraftDeleted}
              <Button label="Download" kind="outlined" onclick={() => editor?.confirmMask(downloadText)} />
              <Button label="Save as a new draft" kind="primary" onclick={() => autosave!.now({ asCopy: true })} />
            {:else if autosave.problem instanceof DraftConflict}
              <Button label="Load that version" kind="outlined" onclick={() => autosave!.loadStored()} />
              <Button label="Save a copy" kind="primary" onclick={() => autosave!.now({ asCopy: true })} />
            {:else}
              <Button label="Try again" kind="primary" onclick={() => autosave!.now()} />
            {/if}
          </Notice>
        </div>
      {/if}
      {#if sharing}
        <OnDemand
          load={() => import('../../authoring/share/ShareDialog.svelte')}
          onloaderror={() => ([sharing, doc!.message] = [false, NOT_LOADED.message])}
          text={doc.text}
          screen={doc.image}
          {source}
          onclose={() => (sharing = false)}
        />
      {/if}
    {/if}
  </Page>
{/if}

<style>
  div {
    position: fixed;
    inset: auto 12px 52px;
    z-index: 2;
    max-width: 680px;
    margin: auto;
    border-radius: 10px;
    box-shadow: 0 8px 28px var(--greenroom-shadow);
  }
</style>
