<!-- The text of a script or a note, in CodeMirror. Undo uses the document's history, not CodeMirror's. -->
<script lang="ts">
  import { defaultKeymap } from '@codemirror/commands';
  import { lintGutter, setDiagnostics } from '@codemirror/lint';
  import { search, searchKeymap } from '@codemirror/search';
  import { Compartment, EditorState } from '@codemirror/state';
  import {
    EditorView,
    highlightActiveLine,
    highlightSpecialChars,
    keymap,
    lineNumbers,
    placeholder,
  } from '@codemirror/view';
  import type { ViewUpdate } from '@codemirror/view';
  import type { Problem } from '@greenroom/script';
  import { onMount, untrack } from 'svelte';
  import { spliceBetween } from '../history.ts';
  import { JobRunner } from '../jobs.ts';
  import { imageAtLine } from '../outline.ts';
  import type { EditorDocument } from '../document.svelte.ts';
  import { scriptColouring } from './language.ts';
  import { applyTyping, withLineFeeds } from './line-ends.ts';
  import ProblemList from './ProblemList.svelte';
  import { theme } from './theme.ts';

  const { doc }: { doc: EditorDocument } = $props();

  const CHECK_AFTER = 300;
  const colouring = new Compartment();
  const checker = new JobRunner();

  let parent: HTMLElement;
  let view: EditorView;
  /** The text that the view shows. */
  let shown: string;
  let problems = $state.raw<readonly Problem[]>([]);

  const caretLine = (): number => view.state.doc.lineAt(view.state.selection.main.head).number;
  const lineAt = (number = 1): { from: number; to: number } =>
    view.state.doc.line(Math.min(number, view.state.doc.lines));

  function followCaret(): void {
    if (doc.script && view.hasFocus) doc.image = imageAtLine(doc.script, caretLine());
  }

  function onUpdate(update: ViewUpdate): void {
    if (update.docChanged && shown === doc.text) {
      update.changes.iterChanges((fromBefore, toBefore, from, _to, inserted) => {
        shown = applyTyping(shown, from, from + toBefore - fromBefore, inserted.toString());
      });
      const typing = update.transactions.every((each) => each.isUserEvent('input.type') || each.isUserEvent('delete'));
      doc.write(shown, typing ? 'typing' : undefined);
    }
    if (update.selectionSet || update.docChanged) followCaret();
  }

  function onBeforeInput({ inputType }: InputEvent): boolean {
    if (inputType.startsWith('history')) doc.undoOrRedo(inputType === 'historyUndo' ? 'undo' : 'redo');
    return inputType.startsWith('history');
  }

  onMount(() => {
    shown = doc.text;
    const extensions = [
      lineNumbers(),
      lintGutter(),
      highlightActiveLine(),
      highlightSpecialChars(),
      search({ top: true }),
      keymap.of([...defaultKeymap, ...searchKeymap]),
      placeholder('Write a note, or paste the screens that you have cut.'),
      colouring.of([]),
      theme,
      EditorState.readOnly.of(doc.readOnly),
      EditorView.contentAttributes.of({ 'aria-label': 'Text', tabindex: '0' }),
      EditorView.domEventHandlers({ beforeinput: onBeforeInput }),
      EditorView.updateListener.of(onUpdate),
    ];
    view = new EditorView({ parent, doc: shown, extensions });
    if (doc.isNote) view.focus();
    return () => {
      checker.stop();
      view.destroy();
    };
  });

  function showDocumentText(): void {
    if (doc.text === shown) return;
    const { from, removed, inserted } = spliceBetween(withLineFeeds(shown), withLineFeeds(doc.text));
    const changes = { from, to: from + removed.length, insert: inserted };
    view.dispatch({ changes, selection: { anchor: from + inserted.length }, scrollIntoView: true });
    shown = doc.text;
  }

  function moveTo(line?: number, y: 'start' | 'center' = 'center'): void {
    const { from } = lineAt(line);
    view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y, yMargin: 40 }) });
  }

  export function showLine(line?: number): void {
    view.focus();
    moveTo(line);
  }

  /** The lines go in at the caret or, if that is inside a line, after that line. */
  export function insertLines(text: string): void {
    const { head } = view.state.selection.main;
    const line = view.state.doc.lineAt(head);
    const last = line.number === view.state.doc.lines;
    const [from, insert] = head === line.from ? [head, text] : last ? [line.to, `\n${text}`] : [line.to + 1, text];
    view.dispatch({ changes: { from, insert }, selection: { anchor: from + insert.length }, scrollIntoView: true });
  }

  function show(found: readonly Problem[]): void {
    problems = found;
    const marks = found.map(({ line, severity, cause, fix }) => {
      const { from, to } = lineAt(line);
      return { from, to, severity, message: `${cause} ${fix}` };
    });
    view.dispatch(setDiagnostics(view.state, marks));
  }

  async function check(text: string): Promise<void> {
    const found = await checker.run('check', text).catch(() => (doc.error ? [doc.error] : []));
    if (found && text === doc.text) show(found);
  }

  $effect(() => {
    void doc.text;
    untrack(showDocumentText);
  });

  $effect(() => view.dispatch({ effects: colouring.reconfigure(doc.isNote ? [] : scriptColouring) }));

  // The caret follows an image that was picked elsewhere, and the image follows the caret as the text is read again.
  $effect(() => {
    const { script, image, error } = doc;
    untrack(() => {
      if (view.hasFocus) followCaret();
      else if (script && image && !error && imageAtLine(script, caretLine()) !== image)
        moveTo(script.groups[image - 1].firstLine, 'start');
    });
  });

  $effect(() => {
    const { text, isNote } = doc;
    if (isNote) return untrack(() => void (problems.length > 0 && show([])));
    const timer = setTimeout(() => check(text), CHECK_AFTER);
    return () => clearTimeout(timer);
  });
</script>

<div class="pane">
  <div class="text" bind:this={parent}></div>
  {#if !doc.isNote}<ProblemList {problems} onpick={showLine} />{/if}
</div>

<style>
  .pane {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
  .text {
    isolation: isolate;
  }
</style>
