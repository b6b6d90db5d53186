<!-- Every image of the script. Only the rows in view are in the page, so that a long script stays fast. -->
<script lang="ts">
  import { counted } from '@greenroom/demo';
  import { trimScript } from '@greenroom/script';
  import type { Script } from '@greenroom/script';
  import Button from '../../ui/Button.svelte';
  import Icon from '../../ui/Icon.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import { annotationsLost, deletionOf, detourDeletion } from './deletion.ts';
  import type { Deletion } from './deletion.ts';
  import DetourOffer from './DetourOffer.svelte';
  import { DetourSearch } from './detours.svelte.ts';
  import { captionOf } from './outline.ts';
  import type { EditorDocument } from './document.svelte.ts';

  const { doc }: { doc: EditorDocument } = $props();
  const id = $props.id();

  /** In pixels. */
  const ROW = 32;
  const CHAPTER = 28;

  let list: HTMLElement;
  let height = $state(0);
  let scrolled = $state(0);
  /** A range picked with Shift lasts until the script or the image changes in another way. */
  let range = $state.raw<{ anchor: number; image: number; script?: Script }>();

  /** Whether the pointer or the focus is on the button that deletes. */
  let isAiming = $state(false);
  // svelte-ignore state_referenced_locally (a new document gets a new editor)
  const detours = new DetourSearch(doc);

  const groups = $derived(doc.script?.groups ?? []);
  const image = $derived(doc.image);
  const anchor = $derived(range?.image === image && range.script === doc.script ? range.anchor : image);
  const first = $derived(Math.min(anchor, image));
  const last = $derived(Math.max(anchor, image));
  const deletion = $derived(doc.editable && image ? deletionOf(doc.script!, first, last) : undefined);
  /** Where each row starts, and where the last one ends. */
  const tops = $derived.by(() => {
    let top = 0;
    return [0, ...groups.map(({ chapter }) => (top += ROW + (chapter ? CHAPTER : 0)))];
  });
  const inView = $derived.by(() => {
    const start = Math.max(0, tops.findLastIndex((top) => top <= scrolled) - 4);
    const numbers = groups.slice(start, start + Math.ceil(height / ROW) + 8).map((_, index) => start + index + 1);
    return numbers.includes(image) || !image ? numbers : [...numbers, image];
  });

  function pick(number: number, { shiftKey }: { shiftKey: boolean }): void {
    const from = anchor;
    doc.image = number;
    range = shiftKey ? { anchor: from, image: doc.image, script: doc.script } : undefined;
  }

  function trim(kept: { first: number } | { last: number }): void {
    const before = doc.script!;
    if (!doc.edit((script) => trimScript(script, kept))) return;
    const count = before.groups.length - doc.imageCount;
    const removed = 'first' in kept ? before.groups.slice(0, count) : before.groups.slice(kept.last);
    doc.image = 'first' in kept ? 1 : kept.last;
    doc.message = `Deleted ${counted(count, 'step')}.${annotationsLost(before, doc.script!, removed)}`;
  }

  function remove(wanted?: Deletion): void {
    if (!wanted || !doc.edit(wanted.operation)) return;
    doc.image = wanted.first;
    doc.message = wanted.report(doc.script!);
    isAiming = false;
  }

  function removeOffered(offered: Deletion): void {
    remove(offered);
    list.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    const page = Math.floor(height / ROW);
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (event.key in moves) pick(image + moves[event.key], event);
    else if (event.key === 'Delete' || event.key === 'Backspace') remove(event.repeat ? undefined : deletion);
    else return;
    event.preventDefault();
  }

  $effect(() => {
    if (image && height) list.scrollTop = Math.min(tops[image - 1], Math.max(list.scrollTop, tops[image] - height));
  });
</script>

<div class="steps" class:offering={detours.nearest}>
  <h2 {id}>Steps <span>{groups.length.toLocaleString('en')}</span></h2>
  <div
    class="list"
    role="listbox"
    tabindex="0"
    aria-labelledby={id}
    aria-multiselectable="true"
    aria-activedescendant={image ? `${id}-${image}` : undefined}
    bind:this={list}
    bind:clientHeight={height}
    onscroll={() => (scrolled = list.scrollTop)}
    {onkeydown}
  >
    <div style:height="{tops.at(-1)}px"></div>
    {#each inView as number (number)}
      {@const group = groups[number - 1]}
      {@const { key, text, popups } = captionOf(group)}
      <!-- A step is picked at the press, because the list may move before the release, as a new chapter makes it. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list takes the keys) -->
      <div
        id="{id}-{number}"
        class="option"
        role="option"
        aria-selected={number >= first && number <= last}
        aria-posinset={number}
        aria-setsize={groups.length}
        style:top="{tops[number - 1]}px"
        onmousedown={(event) => event.button === 0 && pick(number, event)}
        onclick={(event) => event.detail === 0 && pick(number, event)}
      >
        {#if group.chapter}<div class="chapter" style:height="{CHAPTER}px">{group.chapter}</div>{/if}
        <div
          class="row"
          class:current={number === image}
          class:suspect={detours.all.some(({ from, to }) => number > from && number <= to)}
          class:going={isAiming && deletion && number >= deletion.first && number <= deletion.last}
          style:height="{ROW}px"
        >
          <span class="number">{number}</span>
          {#if key}<kbd>{key}</kbd>{/if}
          <span class="words" class:greenroom-muted={key}>{text}</span>
          {#if popups}<span class="sign" role="img" aria-label={counted(popups, 'pop-up')}>
              <Icon name="popup" size={14} />
            </span>{/if}
          {#if group.pause}<span class="sign" role="img" aria-label="Pause"><Icon name="pause" size={14} /></span>{/if}
        </div>
      </div>
    {/each}
  </div>
  {#if detours.nearest}
    {@const detour = detours.nearest}
    {@const offered = detourDeletion(doc.script!, detour)}
    <DetourOffer
      {detour}
      all={detours.all}
      title={offered.label}
      isShown={image > detour.from && image <= detour.to}
      onshow={({ from }) => (doc.image = from + 2)}
      onremove={() => removeOffered(offered)}
      ondismiss={() => ((detours.dismissed = true), list.focus())}
    />
  {/if}
  {#if !doc.readOnly}
    <div class="foot">
      <Button
        label="Trim before"
        title="Delete all steps before this one"
        unavailable={!doc.editable || first <= 1}
        onclick={() => first > 1 && trim({ first })}
      />
      <Button
        label="Trim after"
        title="Delete all steps after this one"
        unavailable={!doc.editable || last === groups.length}
        onclick={() => last < groups.length && trim({ last })}
      />
      <span
        role="presentation"
        onpointerenter={() => (isAiming = true)}
        onpointerleave={() => (isAiming = false)}
        onfocusin={() => (isAiming = true)}
        onfocusout={() => (isAiming = false)}
      >
        <Button
          title={deletion?.label}
          label={last > first ? 'Delete these steps' : 'Delete this step'}
          icon={ICONS.trash}
          iconOnly="always"
          unavailable={!deletion}
          onclick={() => remove(deletion)}
        />
      </span>
    </div>
  {/if}
</div>

<style>
  .steps {
    display: grid;
    flex: 1;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 260px;
  }
  .offering {
    min-height: 340px;
  }
  .foot {
    display: grid;
    grid-template-columns: auto auto 1fr;
    justify-items: end;
    padding: 4px 6px;
    border-top: 1px solid var(--greenroom-line);
  }
  h2 {
    margin: 10px 14px 2px;
    font-size: 13px;
    span {
      margin-left: 4px;
      color: var(--greenroom-muted);
      font-weight: 400;
    }
  }
  .list {
    position: relative;
    overflow: hidden auto;
    outline: none;
    contain: size;
    font-size: 13px;
    user-select: none;
    scrollbar-width: thin;
  }
  .option {
    position: absolute;
    inset-inline: 6px;
    cursor: pointer;
  }
  .chapter,
  .words {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: pre;
  }
  .chapter {
    padding: 7px 8px 0;
    color: var(--greenroom-accent);
    font-size: 12px;
    font-weight: 600;
  }
  .row {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 0 8px;
    border-radius: 6px;
  }
  .row:hover {
    background: var(--greenroom-page);
  }
  [aria-selected='true'] .row {
    background: var(--greenroom-hover);
  }
  .list:focus-visible .current {
    outline: 2px solid var(--greenroom-focus);
    outline-offset: -2px;
  }
  .suspect {
    border-radius: 0 6px 6px 0;
    box-shadow: inset 3px 0 var(--greenroom-warning);
  }
  .going :is(.number, .words, kbd) {
    color: var(--greenroom-danger);
    text-decoration: line-through;
  }
  .number {
    flex: none;
    min-width: 2ch;
    color: var(--greenroom-muted);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .words {
    flex: 1;
  }
  kbd {
    padding: 0 5px;
    border: 1px solid var(--greenroom-line);
    border-radius: 4px;
    color: var(--greenroom-muted);
    font: 500 11px / 17px var(--greenroom-font);
  }
  .sign {
    display: flex;
    color: var(--greenroom-warning);
  }
</style>
