<!-- The messages of a trace, one of which is chosen. Only the rows near those in view are in the page. -->
<script lang="ts">
  import type { ViewedEntry } from '@greenroom/trace/read';

  let { entries, index = $bindable() }: { entries: readonly ViewedEntry[]; index: number } = $props();

  const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 44 : 28;
  const ROWS_AROUND = 40;
  const PAGE = 10;
  const id = $props.id();
  const clock = new Intl.DateTimeFormat('en-GB', {
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
    fractionalSecondDigits: 3,
  });

  let list: HTMLElement;
  let topRow = $state(0);
  const first = $derived(Math.max(0, topRow - ROWS_AROUND));
  const rows = $derived(entries.slice(first, topRow + 2 * ROWS_AROUND));

  function onkeydown(event: KeyboardEvent): void {
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE, Home: -Infinity, End: Infinity };
    const step = steps[event.key as keyof typeof steps];
    if (step === undefined) return;
    event.preventDefault();
    index = Math.max(0, Math.min(index + step, entries.length - 1));
  }

  $effect(() => {
    const top = index * ROW_HEIGHT;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
  });
</script>

<div
  class="list"
  role="listbox"
  tabindex="0"
  aria-label="Records"
  aria-activedescendant={index >= first && index < first + rows.length ? `${id}-${index}` : undefined}
  bind:this={list}
  {onkeydown}
  onscroll={() => (topRow = Math.floor(list.scrollTop / ROW_HEIGHT))}
  {@attach (element) => element.focus({ preventScroll: true })}
>
  <div style:height="{entries.length * ROW_HEIGHT}px" style:padding-top="{first * ROW_HEIGHT}px">
    {#each rows as { from, time, title, fault, isState }, offset (first + offset)}
      {@const row = first + offset}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="{id}-{row}"
        role="option"
        aria-selected={row === index}
        aria-posinset={row + 1}
        aria-setsize={entries.length}
        style:height="{ROW_HEIGHT}px"
        onclick={() => (index = row)}
      >
        {#if time !== undefined}<time class="greenroom-muted">{clock.format(time)}</time>{/if}
        <span class="from" class:sent={from === 'terminal'}>
          {isState ? 'State' : from === 'host' ? 'Host' : 'Sent'}
        </span>
        <span class="greenroom-one-line" class:greenroom-danger={fault}>{fault ? 'Rejected: ' : ''}{title}</span>
      </div>
    {/each}
  </div>
</div>

<style>
  .list {
    flex: 1;
    min-height: 0;
    overflow-y: auto;
    overflow-anchor: none;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
    outline-offset: -2px;
    font-size: 13px;
  }
  .list > div {
    box-sizing: border-box;
  }
  [role='option'] {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 0 10px;
    cursor: pointer;
    &:hover,
    &[aria-selected='true'] {
      background: var(--greenroom-hover);
    }
    &[aria-selected='true'] {
      box-shadow: inset 3px 0 var(--greenroom-accent);
    }
  }
  time {
    font-variant-numeric: tabular-nums;
  }
  .from {
    flex: none;
    width: 34px;
    font-weight: 600;
  }
  .sent {
    color: var(--greenroom-accent);
  }
</style>
