<!-- Lays its content over a rectangle of cells. It goes inside a Screen. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** Of the top left cell, from 1. */
    row: number;
    column: number;
    /** In cells. */
    width?: number;
    height?: number;
    children: Snippet;
  }

  const { row, column, width = 1, height = 1, children }: Props = $props();
</script>

<div
  style:top="calc({row - 1} * var(--cell-height))"
  style:left="calc({column - 1} * var(--cell-width))"
  style:width="calc({width} * var(--cell-width))"
  style:height="calc({height} * var(--cell-height))"
>
  {@render children()}
</div>

<style>
  div {
    position: absolute;
    display: grid;
    grid-template: 100% / 100%;
    pointer-events: none;
  }
</style>
