<!-- Lets the values of the input on display be corrected in their fields. It goes inside a Screen. -->
<script lang="ts">
  import { typedCells } from '@greenroom/script';
  import type { InputGroup } from '@greenroom/script';
  import { setTypedValue, valuesOf } from '@greenroom/script/correct';
  import type { Correction, TypedValue } from '@greenroom/script/correct';
  import type { ScreenSize } from '@greenroom/tn3270';
  import { tick } from 'svelte';
  import Cells from '../../screen/Cells.svelte';
  import { outdatedPopups } from './deletion.ts';
  import type { EditorDocument } from './document.svelte.ts';

  interface Props {
    doc: EditorDocument;
    input: InputGroup;
    size: ScreenSize;
    /** True while a value is being typed. */
    isOpen: boolean;
    oncorrect: (correction: Correction, index: number) => void;
  }

  let { doc, input, size, isOpen = $bindable(), oncorrect }: Props = $props();

  /** The value as it was before the typing. */
  let open = $state.raw<{ value: TypedValue; index: number; image: number; visit: symbol }>();
  let width = $state(0);
  const buttons: HTMLElement[] = $state([]);
  const values = $derived(valuesOf(input));

  const nameOf = ({ label, row, column }: TypedValue): string => `${label ?? 'Text'} at row ${row}, column ${column}`;
  const widthOf = ({ length, column }: TypedValue): number => Math.min(length, size.columns - column + 1);

  function start(event: MouseEvent, index: number): void {
    event.stopPropagation();
    open = { value: values[index], index, image: doc.image, visit: Symbol() };
    isOpen = true;
  }

  function oninput({ currentTarget: box }: { currentTarget: HTMLInputElement }): void {
    const { value, index, image, visit } = open!;
    const characters = [...box.value];
    while (typedCells(characters.join(''), value.field).length > value.length) characters.pop();
    const text = characters.join('');
    const isCut = text !== box.value;
    if (isCut) box.value = text;
    doc.type(visit, (script) => setTypedValue(script, image, value, text));
    if (isCut) doc.message = `The text was cut, because the field has room for ${value.length}.`;
    else if (text !== value.text) doc.message = outdatedPopups(input.output!, [value.text]).trim();
    oncorrect({ image, was: value.text, is: text }, index);
  }

  function close(): void {
    [open, isOpen] = [undefined, false];
    doc.applyWaitingText();
  }

  async function onkeydown(event: KeyboardEvent): Promise<void> {
    if (event.isComposing || !['Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    const { index } = open!;
    close();
    await tick();
    buttons[index]?.focus();
  }

  $effect(() => close);
</script>

{#each values as value, index (index)}
  <Cells row={value.row} column={value.column} width={widthOf(value)}>
    <button
      type="button"
      aria-label="{nameOf(value)}: {value.text || 'empty'}"
      title="Change what is typed here"
      bind:this={buttons[index]}
      onclick={(event) => start(event, index)}
    ></button>
  </Cells>
  {#if open?.index === index}
    <input
      aria-label={nameOf(open.value)}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      value={open.value.text}
      style:top="calc({open.value.row - 0.5} * var(--cell-height))"
      style:left="max(0px, min({open.value.column - 1} * var(--cell-width) - 4px, 100% - {width}px))"
      style:width="calc({widthOf(open.value) + 1}ch + 8px)"
      bind:offsetWidth={width}
      onclick={(event) => event.stopPropagation()}
      onblur={() => document.hasFocus() && close()}
      {oninput}
      {onkeydown}
      {@attach (box) => (box.focus({ preventScroll: true }), box.select())}
    />
  {/if}
{/each}

<style>
  button {
    border-radius: 3px;
    cursor: text;
    pointer-events: auto;
  }
  button:hover {
    box-shadow: 0 0 0 1px var(--greenroom-focus);
  }
  input {
    position: absolute;
    z-index: 1;
    max-width: 100%;
    padding: 2px 4px;
    border: 0;
    border-radius: 4px;
    outline: 2px solid var(--greenroom-focus);
    background: var(--greenroom-panel);
    color: var(--greenroom-text);
    font: inherit;
    font-size: max(1em, 16px);
    translate: 0 -50%;
  }
</style>
