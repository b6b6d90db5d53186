<!-- The image on display, on which pop-ups are added and moved, and regions drawn. -->
<script lang="ts">
  import { layoutPopup } from '@greenroom/demo';
  import { addPopup, changePopup, removePopup } from '@greenroom/script';
  import type { Popup as PopupRecord } from '@greenroom/script';
  import type { Position } from '@greenroom/tn3270';
  import { tick } from 'svelte';
  import Marks from '../../playback/player/Marks.svelte';
  import Popup from '../../playback/player/Popup.svelte';
  import Screen from '../../screen/Screen.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import ImageBar from './ImageBar.svelte';
  import type { Masking } from './mask/masking.svelte.ts';
  import RegionPicker from './mask/RegionPicker.svelte';
  import { changedCells, pictureOf } from './outline.ts';
  import PopupForm from './PopupForm.svelte';
  import PopupHandle from './PopupHandle.svelte';
  import type { EditorDocument } from './document.svelte.ts';

  interface Props {
    doc: EditorDocument;
    masking?: Masking;
    onshowline: (line?: number) => void;
  }

  const { doc, masking, onshowline }: Props = $props();

  /** The pop-up whose text is being typed. A new one has no index, and is not in the script yet. */
  let open = $state.raw<{ image: number; index?: number; popup: PopupRecord }>();
  /** The click that closes a pop-up must not start another. */
  let clickCloses = false;
  let section: HTMLElement;
  const handles: PopupHandle[] = $state([]);

  const image = $derived(doc.image);
  const group = $derived(doc.script?.groups[image - 1]);
  const unmasked = $derived(group && pictureOf(group));
  const preview = $derived(masking?.preview?.script.groups[image - 1]);
  const picture = $derived(preview ? pictureOf(preview) : unmasked);
  const annotating = $derived(doc.editable && !masking);
  /** Pop-ups belong to the output, also while an input on it is on display. */
  const outputImage = $derived(group?.kind === 'input' ? doc.script!.groups.indexOf(group.output!) + 1 : image);
  const hint = $derived.by(() => {
    if (masking?.preview?.places) return 'Only a preview, until you press “Mask them”.';
    if (!annotating || !outputImage) return '';
    if (outputImage !== image)
      return `Pop-ups go on the screen before the typing: a click adds one to step ${outputImage}.`;
    return picture?.popups.length
      ? 'Click a cell to add a pop-up. Drag or click one to change it.'
      : 'Click a cell to add a pop-up.';
  });

  function add(position?: Position): void {
    if (!annotating || !outputImage) return;
    const { cursor = { row: 1, column: 1 } } = picture!.screen;
    doc.image = outputImage;
    open = { image, popup: { ...(position ?? { ...cursor, row: cursor.row + 1 }), lines: [] } };
  }

  async function close(lines: readonly string[], left: boolean): Promise<void> {
    if (!open) return;
    const { image, index, popup } = open;
    open = undefined;
    if (lines.join('\n') !== popup.lines.join('\n') || (index !== undefined && lines.length === 0)) {
      doc.edit((script) => {
        if (index === undefined) return addPopup(script, image, { ...popup, lines });
        return lines.length > 0 ? changePopup(script, image, index, { lines }) : removePopup(script, image, index);
      });
    }
    await tick();
    if (!left) ((lines.length > 0 && handles[index ?? picture!.popups.length - 1]) || section).focus();
  }
</script>

<section
  aria-label="Screen"
  tabindex="-1"
  bind:this={section}
  onpointerdowncapture={() => (clickCloses = open !== undefined)}
>
  <ImageBar {doc} onaddpopup={annotating ? () => add() : undefined} />
  <div class="screen" class:annotating>
    {#if picture && unmasked}
      {@const size = picture.screen}
      <Screen image={picture.screen} cursor="outline" oncellclick={(position) => clickCloses || add(position)}>
        <Marks {size} ranges={preview ? changedCells(unmasked.screen, picture.screen) : picture.typed} />
        {#each picture.popups as popup, index (index)}
          {#if !annotating}
            <Popup popup={layoutPopup(popup, size)} />
          {:else if open?.index !== index}
            <PopupHandle
              bind:this={handles[index]}
              {popup}
              {size}
              onopen={() => (open = { image, index, popup })}
              ondelete={() => doc.edit((script) => removePopup(script, image, index)) && section.focus()}
              onmove={(position, by) =>
                doc.edit(
                  (script) => changePopup(script, image, index, { position }),
                  by === 'key' ? `move ${image} ${index}` : undefined,
                )}
            />
          {/if}
        {/each}
        {#if open}<PopupForm popup={open.popup} {size} ondone={close} />{/if}
        {#if masking?.by === 'region'}<RegionPicker
            label="Region to mask"
            {size}
            area={masking.drawn?.area}
            ondraw={(area) => (masking.drawn = { image, area })}
          />{/if}
      </Screen>
    {/if}
    {#if !picture && !doc.error}
      <div class="notice">
        <Notice
          tone="info"
          problem={new Problem(
            'This script has no screens',
            'Undo, record on a terminal, or write an <OUTPUT> group in the text.',
          )}
        />
      </div>
    {/if}
  </div>
  {#if doc.error}
    {@const { line, cause } = doc.error}
    <button class="greenroom-one-line" type="button" title="Show it in the text" onclick={() => onshowline(line)}>
      {line ? `Error on line ${line}` : 'Error'}: {cause}
    </button>
  {:else}
    <p class="greenroom-one-line" class:warning={masking}>{hint}</p>
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template: 44px minmax(0, 1fr) 28px / minmax(0, 1fr);
    height: 100%;
    outline: none;
  }
  .screen {
    position: relative;
    padding: 8px 8px 0;
    background: var(--greenroom-screen);
  }
  .annotating :global(.grid) {
    cursor: cell;
  }
  .notice {
    position: absolute;
    inset: 24px 12px auto;
    max-width: 560px;
    margin: auto;
  }
  p,
  button {
    padding: 0 12px;
    background: var(--greenroom-screen);
    color: var(--greenroom-muted);
    font-size: 12px;
    line-height: 28px;
    text-align: center;
  }
  button {
    outline-offset: -2px;
    color: var(--greenroom-danger);
  }
  button:hover {
    text-decoration: underline;
  }
  .warning {
    color: var(--greenroom-warning);
    font-weight: 600;
  }
</style>
