<!-- A small button for the status line. It never takes the focus from the terminal. -->
<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    tone?: 'accent' | 'warning' | 'danger';
  }

  const { tone, children, ...attributes }: Props = $props();
</script>

<button
  type="button"
  style:color={tone && `var(--greenroom-${tone})`}
  onmousedown={(event) => event.preventDefault()}
  {...attributes}
>
  {@render children?.()}
</button>

<style>
  button {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 5px;
    min-width: 24px;
    height: 24px;
    padding: 0 4px;
    border-radius: 4px;
    outline-offset: -2px;
  }
  button:hover {
    background: var(--greenroom-hover);
  }
</style>
