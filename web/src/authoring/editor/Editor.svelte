<!-- The steps, the screen and the text of one script, or the text of one note. -->
<script lang="ts">
  import { onMount, tick } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import { notLoaded } from '../../ui/problem.ts';
  import CommandLine from './CommandLine.svelte';
  import type { Command } from './commands.ts';
  import Details from './Details.svelte';
  import { Masking } from './mask/masking.svelte.ts';
  import MaskPanel from './mask/MaskPanel.svelte';
  import UnmaskedDialog from './mask/UnmaskedDialog.svelte';
  import Stage from './Stage.svelte';
  import StepList from './StepList.svelte';
  import type TextPaneType from './text/TextPane.svelte';
  import type { Work } from './work.svelte.ts';

  interface Props {
    work: Work;
    onsave: () => void;
    onend: () => void;
    onmultichange: () => void;
  }

  const { work, onsave, onend, onmultichange }: Props = $props();

  let TextPane = $state.raw<typeof TextPaneType>();
  let pane = $state<TextPaneType>();
  let textOpen = $state(false);
  let details = $state<Details>();
  let masking = $state.raw<Masking>();
  /** What waits for the author to decide on a mask. */
  let heldUp = $state.raw<() => unknown>();

  /** For whatever takes the script out of the editor. */
  export function onceMasked(next: () => unknown): void {
    if (masking?.pending) heldUp = next;
    else next();
  }

  async function goOn(mask: boolean): Promise<void> {
    const next = heldUp!;
    heldUp = undefined;
    await tick();
    if (!mask) masking = undefined;
    if (!masking || (await masking.applyTo(work))) next();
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
      work.message = (error as Error).message;
    }
  }

  async function paste(keep: boolean): Promise<void> {
    const { pasteCuts } = await import('../../playback/cut/clipboard.ts').catch(notLoaded);
    const text = await pasteCuts({ keep });
    if (!text)
      return void (work.message = 'The clipboard is empty. Cut screens with SCUT in the player or on a terminal.');
    await openText();
    pane!.insertLines(text);
    const pasted = work.isNote ? 'Pasted.' : 'Pasted into the text, where the player does not show it.';
    work.message = `${pasted} ${keep ? 'The screens stay on the clipboard.' : 'The clipboard is now empty.'}`;
  }

  function run(command: Command): void {
    work.message = '';
    if (command.name === 'END') onceMasked(onend);
    else if (command.name === 'LOCATE' && work.imageCount === 0) work.message = 'This text has no screens.';
    else if (command.name === 'LOCATE') work.image = command.image;
    else if (work.readOnly) work.message = `${command.name} works in Edit, not in Browse.`;
    else if (command.name === 'SPASTE') void withText(() => paste(command.keep));
    else if (command.name === 'SAVE') onsave();
    else work.step(command.name === 'UNDO' ? 'undo' : 'redo');
  }

  function toggleMasking(): void {
    masking = masking ? undefined : new Masking();
  }

  onMount(() => {
    details?.askForTitle();
    if (work.readOnly || work.error) void withText(() => work.error && pane?.showLine(work.error.line));
  });

  $effect(() => {
    if (work.isNote) void withText();
  });
</script>

<div class="editor">
  <div class="panes" class:note={work.isNote} class:with-text={textOpen} class:masking>
    {#if !work.isNote}
      <div class="views">
        <Button
          label="Text"
          title="The script as text"
          icon={ICONS.code}
          pressed={textOpen}
          onclick={() => (textOpen ? (textOpen = false) : withText())}
        />
        {#if !work.readOnly}
          <Button
            label="Mask"
            title="Take data out before sharing"
            icon={ICONS.mask}
            pressed={masking !== undefined}
            onclick={toggleMasking}
          />
          <Button
            label="MultiChange"
            title="Follow a change in the application, on every screen"
            onclick={() => onceMasked(onmultichange)}
          />
        {/if}
      </div>
      <div class="side">
        {#if masking}
          <MaskPanel {work} {masking} onclose={toggleMasking} />
        {:else}
          <Details bind:this={details} {work} />
          <StepList {work} />
        {/if}
      </div>
      <div class="stage"><Stage {work} {masking} onshowline={(line) => withText(() => pane?.showLine(line))} /></div>
    {/if}
    {#if textOpen && TextPane}<div class="text"><TextPane bind:this={pane} {work} /></div>{/if}
  </div>
  <CommandLine {work} offersPaste={textOpen && !work.readOnly} oncommand={run} />
</div>
{#if heldUp}<UnmaskedDialog onchoose={goOn} onclose={() => (heldUp = undefined)} />{/if}

<style>
  .editor {
    container-type: inline-size;
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
  .panes {
    display: grid;
    grid-template: 'views stage' 44px 'side stage' minmax(0, 1fr) / 272px minmax(0, 1fr);
  }
  .with-text {
    grid-template: 'views stage text' 44px 'side stage text' minmax(0, 1fr) / 272px minmax(0, 1fr) minmax(0, 1fr);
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
  .stage {
    grid-area: stage;
  }
  .text {
    grid-area: text;
    border-left: 1px solid var(--greenroom-line);
  }
  @container (width < 1200px) {
    .with-text {
      grid-template: 'views stage' 44px 'side stage' minmax(0, 1fr) 'side text' minmax(0, 1fr) / 272px minmax(0, 1fr);
    }
    .text {
      border-top: 1px solid var(--greenroom-line);
      border-left: 0;
    }
  }
  /* One column: the screen, and under it the steps, the masking or the text. */
  @container (width < 760px) {
    .panes {
      grid-template: 'stage' min(72px + 62cqw, 50%) 'views' 44px 'side' minmax(0, 1fr) / minmax(0, 1fr);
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
