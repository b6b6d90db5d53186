<!-- The steps, the screen and the text of one script, or the text of one note. -->
<script lang="ts">
  import { onMount, tick } from 'svelte';
  import ScriptWarnings from '../../playback/ScriptWarnings.svelte';
  import Button from '../../ui/Button.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import { notLoaded } from '../../ui/problem.ts';
  import CommandLine from './CommandLine.svelte';
  import type { Command } from './commands.ts';
  import Details from './Details.svelte';
  import { Masking } from './mask/masking.svelte.ts';
  import MaskPanel from './mask/MaskPanel.svelte';
  import UnmaskedDialog from './mask/UnmaskedDialog.svelte';
  import ScreenPane from './ScreenPane.svelte';
  import StepList from './StepList.svelte';
  import type TextPaneType from './text/TextPane.svelte';
  import type { EditorDocument } from './document.svelte.ts';

  interface Props {
    doc: EditorDocument;
    onsave: () => void;
    onend: () => void;
    onmultichange: () => void;
  }

  const { doc, onsave, onend, onmultichange }: Props = $props();

  let TextPane = $state.raw<typeof TextPaneType>();
  let pane = $state<TextPaneType>();
  let textOpen = $state(false);
  let details = $state<Details>();
  let masking = $state.raw<Masking>();
  /** The action that waits until the author has applied or discarded the previewed mask. */
  let pendingAction = $state.raw<() => unknown>();

  /** Runs an action that exports the script, but first asks about a mask that is only previewed. */
  export function confirmMask(next: () => unknown): void {
    doc.applyWaitingText();
    if (masking?.pending) pendingAction = next;
    else next();
  }

  async function resolveMask(mask: boolean): Promise<void> {
    const next = pendingAction!;
    pendingAction = undefined;
    await tick();
    if (!mask) masking = undefined;
    if (!masking || (await masking.applyTo(doc))) next();
  }

  async function openText(): Promise<void> {
    TextPane ??= (await import('./text/TextPane.svelte').catch(notLoaded)).default;
    textOpen = true;
    await tick();
  }

  async function withText(action?: () => unknown): Promise<void> {
    try {
      await openText();
      await action?.();
    } catch (error) {
      doc.message = (error as Error).message;
    }
  }

  async function paste(keep: boolean): Promise<void> {
    const { pasteCuts } = await import('../../playback/cut/clipboard.ts').catch(notLoaded);
    const text = await pasteCuts({ keep });
    if (!text)
      return void (doc.message = 'The clipboard is empty. Cut screens with SCUT in the player or on a terminal.');
    await openText();
    pane!.insertLines(text);
    const pasted = doc.isNote ? 'Pasted.' : 'Pasted into the text, where the player does not show it.';
    doc.message = `${pasted} ${keep ? 'The screens stay on the clipboard.' : 'The clipboard is now empty.'}`;
  }

  function run(command: Command): void {
    doc.message = '';
    if (command.name === 'END') confirmMask(onend);
    else if (command.name === 'LOCATE' && doc.imageCount === 0) doc.message = 'This text has no screens.';
    else if (command.name === 'LOCATE') doc.image = command.image;
    else if (doc.readOnly) doc.message = `${command.name} works in Edit, not in Browse.`;
    else if (command.name === 'SPASTE') void withText(() => paste(command.keep));
    else if (command.name === 'SAVE') onsave();
    else doc.undoOrRedo(command.name === 'UNDO' ? 'undo' : 'redo');
  }

  function toggleMasking(): void {
    masking = masking ? undefined : new Masking();
  }

  onMount(() => {
    details?.askForTitle();
    if (doc.readOnly || doc.error) void withText(() => doc.error && pane?.showLine(doc.error.line));
  });

  $effect(() => {
    if (doc.isNote) void withText();
  });
</script>

<div class="editor">
  <!-- The text pane has its own list. -->
  <div>
    {#if doc.script && !textOpen}
      <ScriptWarnings script={doc.script} onpick={(line) => withText(() => pane?.showLine(line))} />
    {/if}
  </div>
  <div class="panes" class:note={doc.isNote} class:with-text={textOpen} class:masking>
    {#if !doc.isNote}
      <div class="views">
        <Button
          label="Text"
          title="The script as text"
          icon={ICONS.code}
          pressed={textOpen}
          onclick={() => (textOpen ? (textOpen = false) : withText())}
        />
        {#if !doc.readOnly}
          <Button
            label="Mask"
            title="Take data out before sharing"
            icon={ICONS.mask}
            pressed={masking !== undefined}
            onclick={toggleMasking}
          />
          <Button
            label="MultiChange"
            title="Update every screen after a change in the application"
            onclick={() => confirmMask(onmultichange)}
          />
        {/if}
      </div>
      <div class="side">
        {#if masking}
          <MaskPanel {doc} {masking} onclose={toggleMasking} />
        {:else}
          <Details bind:this={details} {doc} />
          <StepList {doc} />
        {/if}
      </div>
      <div class="screen">
        <ScreenPane {doc} {masking} onshowline={(line) => withText(() => pane?.showLine(line))} />
      </div>
    {/if}
    {#if textOpen && TextPane}<div class="text"><TextPane bind:this={pane} {doc} /></div>{/if}
  </div>
  <CommandLine {doc} offersPaste={textOpen && !doc.readOnly} oncommand={run} />
</div>
{#if pendingAction}<UnmaskedDialog onchoose={resolveMask} onclose={() => (pendingAction = undefined)} />{/if}

<style>
  .editor {
    container-type: inline-size;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
  .panes {
    display: grid;
    grid-template: 'views screen' 44px 'side screen' minmax(0, 1fr) / 272px minmax(0, 1fr);
  }
  .with-text {
    grid-template: 'views screen text' 44px 'side screen text' minmax(0, 1fr) / 272px minmax(0, 1fr) minmax(0, 1fr);
  }
  .views,
  .side {
    border-right: 1px solid var(--greenroom-line);
    background: var(--greenroom-panel);
  }
  .views {
    grid-area: views;
    display: grid;
    grid-auto-flow: column;
    align-items: center;
    gap: 4px;
    padding: 0 8px;
    border-bottom: 1px solid var(--greenroom-line);
  }
  .side {
    grid-area: side;
    display: flex;
    flex-direction: column;
    overflow: auto;
  }
  .screen {
    grid-area: screen;
  }
  .text {
    grid-area: text;
    border-left: 1px solid var(--greenroom-line);
  }
  @container (width < 1200px) {
    .with-text {
      grid-template: 'views screen' 44px 'side screen' minmax(0, 1fr) 'side text' minmax(0, 1fr) / 272px minmax(0, 1fr);
    }
    .text {
      border-top: 1px solid var(--greenroom-line);
      border-left: 0;
    }
  }
  /* One column: the screen, and under it the steps, the masking or the text. */
  @container (width < 760px) {
    .panes {
      grid-template: 'screen' min(72px + 62cqw, 50%) 'views' 44px 'side' minmax(0, 1fr) / minmax(0, 1fr);
    }
    .views,
    .side {
      border-right: 0;
    }
    .views {
      border-top: 1px solid var(--greenroom-line);
    }
    .side :global(.details) {
      order: 1;
    }
    .text {
      grid-area: side;
      border: 0;
    }
    .with-text:not(.masking) .side,
    .masking:not(.note) .text {
      display: none;
    }
  }
  .panes.note {
    grid-template: 'text' minmax(0, 1fr) / minmax(0, 1fr);
    .text {
      grid-area: text;
      border: 0;
    }
  }
</style>
