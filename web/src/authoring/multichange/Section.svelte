<!-- One numbered part of the page. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    number: number;
    title: string;
    /** Buttons beside the title. */
    actions?: Snippet;
    children: Snippet;
  }

  const { number, title, actions, children }: Props = $props();
  const id = $props.id();
</script>

<section class="greenroom-card" aria-labelledby={id}>
  <div class="head">
    <span aria-hidden="true">{number}</span>
    <h3 {id}>{title}</h3>
    {#if actions}<div>{@render actions()}</div>{/if}
  </div>
  {@render children()}
</section>

<style>
  section {
    container-type: inline-size;
    display: flex;
    flex-direction: column;
    font-size: 14px;
  }
  .head,
  .head div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
  }
  .head {
    min-height: 53px;
    padding: 10px 12px 10px 16px;
    border-bottom: 1px solid var(--greenroom-line);
  }
  .head div {
    margin-left: auto;
  }
  span {
    width: 22px;
    border-radius: 50%;
    background: var(--greenroom-hover);
    font: 600 12px / 22px var(--greenroom-font);
    text-align: center;
  }
  h3 {
    flex: 1 0 auto;
    margin: 0 0 0 4px;
    font-size: 15px;
  }
  section :global(ul),
  section :global(ol) {
    padding: 6px;
    overflow-y: auto;
  }
  section :global(small) {
    display: block;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  section :global(.empty) {
    max-width: 520px;
    margin: auto;
    padding: 40px 16px;
    color: var(--greenroom-muted);
    text-align: center;
  }
</style>
