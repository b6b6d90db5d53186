<!-- The image on display, on which pop-ups are added and moved, and regions drawn. -->
<script lang="ts">
  import { layoutPopup } from '@greenroom/demo';
  import { addPopup, changePopup, removePopup } from '@greenroom/script';
  import type { Popup as PopupRecord } from '@greenroom/script';
  import type { Position } from '@greenroom/tn3270';
  import { tick, untrack } from 'svelte';
  import Marks from '../../playback/player/Marks.svelte';
  import Popup from '../../playback/player/Popup.svelte';
  import Screen from '../../screen/Screen.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import ChangingValues from './ChangingValues.svelte';
  import EchoOffer from './EchoOffer.svelte';
  import ImageBar from './ImageBar.svelte';
  import type { Masking } from './mask/masking.svelte.ts';
  import RegionPicker from './mask/RegionPicker.svelte';
  import { changedCells, pictureOf } from './outline.ts';
  import PopupForm from './PopupForm.svelte';
  import PopupHandle from './PopupHandle.svelte';
  import TypedValues from './TypedValues.svelte';
  import WarningLine from './WarningLine.svelte';
  import type { EditorDocument } from './document.svelte.ts';

  interface Props {
    doc: EditorDocument;
    masking?: Masking;
    onshowline: (line?: number) => void;
  }

  const { doc, masking, onshowline }: Props = $props();

  /**
   * The pop-up whose text is being typed, as it was before. A new one has no index. The script follows each key, so
   * the image's pop-ups are shown as they were too.
   */
  let open = $state.raw<{
    image: number;
    index?: number;
    popup: PopupRecord;
    all: readonly PopupRecord[];
    visit: symbol;
  }>();
  let isValueOpen = $state(false);
  let marking = $state(false);
  let echoOffer: EchoOffer;
  /** The click that closes a pop-up or a value must not start a pop-up. */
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
  const output = $derived(group?.kind === 'input' ? group.output : group);
  const isMarking = $derived(marking && annotating);
  const hint = $derived.by(() => {
    if (masking?.preview?.places) return 'Only a preview, until you press “Mask them”.';
    if (!annotating || !outputImage) return '';
    if (marking) return 'Click or drag over a value that differs each time. Click it again to unmark it.';
    if (outputImage !== image)
      return `Click a field to change what is typed. A click elsewhere adds a pop-up to step ${outputImage}.`;
    return picture?.popups.length
      ? 'Click a cell to add a pop-up. Drag or click one to change it.'
      : 'Click a cell to add a pop-up.';
  });
  /** None while values are marked, since a pop-up may cover one. */
  const popups = $derived(isMarking ? [] : (open?.all ?? picture?.popups ?? []));

  function start(popup: PopupRecord, index?: number): void {
    open = { image, index, popup, all: picture!.popups, visit: Symbol() };
  }

  function add(position?: Position): void {
    if (!annotating || !outputImage) return;
    const { cursor = { row: 1, column: 1 } } = picture!.screen;
    [doc.image, marking] = [outputImage, false];
    start({ ...(position ?? { ...cursor, row: cursor.row + 1 }), lines: [] });
  }

  function type(lines: readonly string[]): void {
    const { image, index, popup, visit } = open!;
    doc.type(visit, (script) => {
      if (index === undefined) return lines.length > 0 ? addPopup(script, image, { ...popup, lines }) : script;
      if (lines.length === 0) return removePopup(script, image, index);
      return lines === popup.lines ? script : changePopup(script, image, index, { lines });
    });
  }

  async function close(left: boolean): Promise<void> {
    if (!open) return;
    const { all, index = all.length } = open;
    open = undefined;
    doc.applyWaitingText();
    await tick();
    if (!left) ((picture!.popups.length >= all.length && handles[index]) || section).focus();
  }

  /** The second click of a double click would close the pop-up that the first has started. */
  function keepOpen(event: MouseEvent): void {
    if (open && event.detail > 1 && !(event.target instanceof HTMLTextAreaElement)) event.preventDefault();
  }

  // An undo takes the script from under the form.
  $effect(() => {
    void doc.text;
    untrack(() => open && !doc.isTypedIn(open.visit) && close(false));
  });
</script>

<section
  aria-label="Screen"
  tabindex="-1"
  bind:this={section}
  onpointerdowncapture={() => (clickCloses = open !== undefined || isValueOpen)}
  onmousedowncapture={keepOpen}
>
  <ImageBar {doc} bind:marking onaddpopup={annotating ? () => add() : undefined} />
  <div class="screen" class:annotating>
    {#if picture && unmasked}
      {@const size = picture.screen}
      <Screen
        image={picture.screen}
        cursor="outline"
        oncellclick={(position) => clickCloses || marking || add(position)}
      >
        <Marks {size} ranges={preview ? changedCells(unmasked.screen, picture.screen) : picture.typed} />
        {#if output && !masking}
          {#key image}<ChangingValues {doc} output={output.read()} picking={isMarking} />{/key}
        {/if}
        {#if group?.kind === 'input' && annotating && !marking}
          {#key image}
            <TypedValues
              {doc}
              input={group}
              {size}
              bind:isOpen={isValueOpen}
              oncorrect={(made, index) => echoOffer.note(made, index)}
            />
          {/key}
        {/if}
        {#each popups as popup, index (index)}
          {#if !annotating}
            <Popup popup={layoutPopup(popup, size)} />
          {:else if open?.index !== index}
            <PopupHandle
              bind:this={handles[index]}
              {popup}
              {size}
              onopen={() => start(popup, index)}
              ondelete={() => doc.edit((script) => removePopup(script, image, index)) && section.focus()}
              onmove={(position, by) =>
                doc.edit(
                  (script) => changePopup(script, image, index, { position }),
                  by === 'key' ? `move ${image} ${index}` : undefined,
                )}
            />
          {/if}
        {/each}
        {#if open}{#key open}<PopupForm popup={open.popup} {size} ontype={type} ondone={close} />{/key}{/if}
        {#if masking?.by === 'region'}<RegionPicker
            label="Region to mask"
            {size}
            area={masking.drawn?.area}
            ondraw={(area) => (masking.drawn = { image, area })}
          />{/if}
      </Screen>
    {/if}
    <EchoOffer bind:this={echoOffer} {doc} hidden={!annotating || isValueOpen} onclose={() => section.focus()} />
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
  <WarningLine {doc} {hint} hintKind={masking ? 'warning' : marking ? 'mode' : undefined} {onshowline} />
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
</style>
