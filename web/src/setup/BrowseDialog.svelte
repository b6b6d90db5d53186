<!-- A script to read, a page at a time, so that a long one opens as quickly as a short one. -->
<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';

  const { name, text, onclose }: { name: string; text: string; onclose: () => void } = $props();

  const PAGE = 1000;

  let first = $state(0);

  const lines = $derived(text.trimEnd().split(/\r\n?|\n/));
  const page = $derived(lines.slice(first, first + PAGE));
</script>

<Dialog title="Browse {name}" width={880} {onclose}>
  {#key first}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
    <div class="text" role="group" aria-label="Script" tabindex="0">
      <pre aria-hidden="true">{page.map((_, index) => first + index + 1).join('\n')}</pre>
      <pre>{page.join('\n')}</pre>
    </div>
  {/key}
  {#snippet actions()}
    <p>Lines {first + 1} to {first + page.length} of {lines.length}</p>
    {#if lines.length > PAGE}
      <Button
        kind="outlined"
        label="Earlier"
        unavailable={first === 0}
        onclick={() => (first = Math.max(0, first - PAGE))}
      />
      <Button
        kind="outlined"
        label="Later"
        unavailable={first + PAGE >= lines.length}
        onclick={() => first + PAGE < lines.length && (first += PAGE)}
      />
    {/if}
  {/snippet}
</Dialog>

<style>
  .text {
    display: flex;
    gap: 2ch;
    height: min(65dvh, 720px);
    padding: 10px 12px;
    overflow: auto;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
    background: var(--greenroom-screen);
  }
  pre {
    margin: 0;
    font: 13px / 20px var(--greenroom-mono);
  }
  [aria-hidden] {
    color: var(--greenroom-muted);
    text-align: right;
    user-select: none;
  }
  p {
    align-self: center;
    margin: 0 auto 0 0;
    color: var(--greenroom-muted);
    font-size: 13px;
  }
</style>
