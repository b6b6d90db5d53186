<!-- What an import did not take from another emulator's keymap, under the reason for each. -->
<script lang="ts">
  import Button from '../../../ui/Button.svelte';
  import type { LeftOut } from './binding.ts';

  const { leftOut, onclose }: { leftOut: readonly LeftOut[]; onclose: () => void } = $props();

  const reasons = $derived([...new Set(leftOut.map(({ reason }) => reason))]);
  const partsFor = (wanted: string): LeftOut[] => leftOut.filter(({ reason }) => reason === wanted);
</script>

<section aria-label="Left out">
  <header>
    <h3>Left out</h3>
    <Button label="Hide this list" onclick={onclose} />
  </header>
  <dl>
    {#each reasons as reason (reason)}
      <dt>{reason}</dt>
      <dd>
        {#each partsFor(reason) as part (part)}
          <span>{part.what} <small>line {part.line}</small></span>
        {/each}
      </dd>
    {/each}
  </dl>
</section>

<style>
  section {
    margin-bottom: 16px;
    padding: 4px 4px 12px 12px;
    border: 1px solid var(--greenroom-line);
    border-left: 3px solid var(--greenroom-warning);
    border-radius: 6px;
    font-size: 13px;
    overflow-wrap: anywhere;
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  h3 {
    font-size: 13px;
  }
  dt:not(:first-child) {
    margin-top: 10px;
  }
  dd {
    display: flex;
    flex-wrap: wrap;
    gap: 5px;
    margin-top: 4px;
  }
  span {
    padding: 2px 8px;
    border-radius: 5px;
    background: var(--greenroom-page);
    font-size: 12px;
  }
  small {
    color: var(--greenroom-muted);
    font-size: inherit;
    white-space: nowrap;
  }
</style>
