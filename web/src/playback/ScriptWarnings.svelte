<!-- A strip that names each line of a script that does not show as it was meant to. Without any, it takes no room. -->
<script lang="ts">
  import { findWarnings } from '@greenroom/script';
  import type { Script, Warning } from '@greenroom/script';
  import { counted } from '@greenroom/script/counted';
  import Button from '../ui/Button.svelte';
  import Icon from '../ui/Icon.svelte';

  interface Props {
    script: Script;
    /** Makes each warning a button that leads to its line. */
    onpick?: (line: number) => void;
    onclose?: () => void;
  }

  const { script, onpick, onclose }: Props = $props();

  /** The milliseconds that the check runs before it lets the page draw and take keys. */
  const SLICE_MS = 6;
  const MOST_LISTED = 100;

  let warnings = $state.raw<readonly Warning[]>([]);
  /** Minor warnings, such as of another product's tags, are listed only on request. */
  let listed = $state<'serious' | 'all' | 'none'>('serious');

  const shown = $derived(listed === 'none' ? [] : warnings.filter(({ minor }) => listed === 'all' || !minor));

  export const count = (): number => warnings.length;
  export const showAll = (): void => void (listed = 'all');

  function close(): void {
    listed = 'none';
    onclose?.();
  }

  $effect(() => {
    const search = findWarnings(script);
    const found: Warning[] = [];
    let timeout: ReturnType<typeof setTimeout>;
    (function work(): void {
      const until = performance.now() + SLICE_MS;
      for (let next = search.next(); !next.done; next = search.next()) {
        if (next.value) found.push(next.value);
        if (performance.now() > until) return void (timeout = setTimeout(work));
      }
      warnings = found.sort((a, b) => a.line - b.line);
    })();
    return () => clearTimeout(timeout);
  });
</script>

{#snippet words({ line, cause, fix }: Warning)}<b>Line {line}:</b> {cause} {fix}{/snippet}

<div aria-live="polite">
  {#if shown.length > 0}
    <section aria-label="Script warnings">
      <span class="greenroom-warning"><Icon name="alert" /></span>
      <strong>
        {counted(shown.length, 'warning')}{shown.some(({ minor }) => !minor)
          ? ': parts of this script do not show'
          : ''}
      </strong>
      <Button label="Hide the warnings" icon="close" iconOnly="always" onclick={close} />
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
      <ul tabindex="0" aria-live="off">
        {#each shown.slice(0, MOST_LISTED) as warning (warning)}
          <li>
            {#if onpick}
              <button onclick={() => onpick(warning.line)}>{@render words(warning)}</button>
            {:else}
              {@render words(warning)}
            {/if}
          </li>
        {/each}
        {#if shown.length > MOST_LISTED}<li>The command greenroom check lists the others.</li>{/if}
      </ul>
    </section>
  {/if}
</div>

<style>
  section {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: center;
    column-gap: 8px;
    padding: 2px 4px 6px 14px;
    border-bottom: 1px solid var(--greenroom-line);
    background: var(--greenroom-panel);
    color: var(--greenroom-text);
    font: 13px / 18px var(--greenroom-font);
  }
  span {
    display: flex;
  }
  /* Half a line shows that there is more to scroll to. */
  ul {
    grid-column: 2 / -1;
    max-height: 63px;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    color: var(--greenroom-muted);
    list-style: none;
    overflow-wrap: anywhere;
    scrollbar-width: thin;
  }
  b {
    color: var(--greenroom-text);
    font-weight: 500;
  }
  button {
    padding: 3px 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: left;
    cursor: pointer;
  }
  button:hover {
    color: var(--greenroom-text);
  }
</style>
