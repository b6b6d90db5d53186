<!-- The lines in which the library's version and the author's differ. -->
<script lang="ts">
  import { differenceOf } from './difference.ts';

  const { theirs, ours }: { theirs: string; ours: string } = $props();

  const places = $derived(differenceOf(theirs, ours));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<div class="difference greenroom-card" role="region" aria-label="What differs" tabindex="0">
  {#each places ?? [] as place (place)}
    <h4>{place.heading}</h4>
    {#each place.lines as line (line)}
      <div class={['line', line.side]}>
        <span>{line.side === 'ours' ? 'Yours' : 'Library'}</span>
        <span>{line.label}</span>
        <code>
          {#each line.pieces as piece (piece)}{#if piece.differs}<mark>
                {piece.text}
              </mark>{:else}{piece.text}{/if}{/each}
        </code>
      </div>
    {/each}
  {:else}
    <p>
      {places
        ? 'The two show the same. Only the layout of their files differs.'
        : 'The two differ in too many lines to list. Open the library’s version to compare them.'}
    </p>
  {/each}
</div>

<style>
  .difference {
    max-height: 220px;
    padding: 8px 12px;
    overflow: auto;
    font-size: 12px;
  }
  h4 {
    margin: 8px 0 2px;
    font-weight: 600;
  }
  h4:first-child {
    margin-top: 0;
  }
  .line {
    --side: var(--greenroom-warning);
    display: grid;
    grid-template-columns: 44px 72px minmax(0, 1fr);
    align-items: baseline;
    gap: 6px;
    padding: 1px 0;
  }
  .ours {
    --side: var(--greenroom-accent);
  }
  span {
    color: var(--greenroom-muted);
    overflow-wrap: anywhere;
  }
  span:first-child {
    color: var(--side);
  }
  code {
    font: 12px / 1.5 var(--greenroom-mono);
    overflow-wrap: anywhere;
  }
  mark {
    border-radius: 2px;
    background: color-mix(in srgb, var(--side) 22%, transparent);
    color: inherit;
    white-space: pre-wrap;
  }
</style>
