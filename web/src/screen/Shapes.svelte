<script lang="ts">
  import { shapePath } from '@greenroom/tn3270/drawing';
  import type { Box } from './grid.ts';
  import type { Shape } from './rows.ts';

  const { shapes, cell, pixelRatio }: { shapes: readonly Shape[]; cell: Box; pixelRatio: number } = $props();

  /** One path for each combination of colour and blink. */
  const paths = $derived.by(() => {
    const width = Math.round(cell.width * pixelRatio);
    const height = Math.round(cell.height * pixelRatio);
    const stroke = Math.max(1, Math.round(width / 9));
    const byStyle: Record<string, Pick<Shape, 'color' | 'blink'> & { path: string }> = {};
    for (const { character, row, column, color, blink, width: cells } of shapes) {
      const style = (byStyle[`${color} ${blink}`] ??= { color, blink, path: '' });
      const box = { width: width * cells, height };
      style.path += shapePath(character, (column - 1) * width, (row - 1) * height, box, stroke);
    }
    return Object.entries(byStyle);
  });
</script>

<svg>
  {#each paths as [style, { color, blink, path }] (style)}
    <path
      d={path}
      transform="scale({1 / pixelRatio})"
      class:greenroom-blink={blink}
      style:color="var(--greenroom-{color})"
    />
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
  path {
    fill: currentColor;
  }
</style>
