<!-- A section of the Share dialog. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    hint: string;
    /** What the section is waiting for. It shows beside the title, where nothing has to move for it. */
    doing?: string;
    /** A button beside the title. */
    action?: Snippet;
    children?: Snippet;
  }

  const { title, hint, doing, action, children }: Props = $props();
  const id = $props.id();
</script>

<section class="greenroom-stack" aria-labelledby={id}>
  <div class="head">
    <div>
      <h3 {id}>{title}</h3>
      {#if doing !== undefined}<span role="status">{doing}</span>{/if}
      <p>{hint}</p>
    </div>
    {@render action?.()}
  </div>
  {@render children?.()}
</section>

<style>
  section {
    gap: 10px;
    padding-top: 14px;
    border-top: 1px solid var(--greenroom-line);
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 16px;
  }
  span {
    margin-left: 8px;
    color: var(--greenroom-warning);
    font-size: 13px;
  }
  h3 {
    display: inline;
    font: inherit;
    font-weight: 600;
  }
  section :global(p) {
    color: var(--greenroom-muted);
    font-size: 13px;
    overflow-wrap: anywhere;
  }
  section :global(a) {
    color: var(--greenroom-accent);
  }
  /* Its height is reserved, so that the dialog does not move when a link arrives. */
  section > :global(.result) {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px;
    min-height: 57px;
  }
  section :global(.row) {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 8px;
  }
  section :global(.row > label) {
    flex: 1 1 160px;
  }
</style>
