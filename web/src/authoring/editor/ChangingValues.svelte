<!-- Shows the values that are marked as changing, and lets them be marked and unmarked. It goes inside a Screen. -->
<script lang="ts">
  import { markChanging, unmarkChanging, wordAt } from '@greenroom/script';
  import type { Area, Output } from '@greenroom/script';
  import { offsetOf, textAt } from '@greenroom/tn3270';
  import Cells from '../../screen/Cells.svelte';
  import { rowPieces } from '../../screen/ranges.ts';
  import RegionPicker from './mask/RegionPicker.svelte';
  import type { EditorDocument } from './document.svelte.ts';

  const { doc, output, picking }: { doc: EditorDocument; output: Output; picking: boolean } = $props();

  let area = $state.raw<Area>();
  const { screen, masks } = $derived(output);

  function toggle(picked: Area): void {
    const { row, column, width, height } = picked;
    // The arrow keys go on from where they were.
    if (!document.activeElement?.matches(':focus-visible')) area = undefined;
    const isCell = width === 1 && height === 1;
    const offset = offsetOf(screen, picked);
    const mark = masks.find(
      (mask) => offset >= offsetOf(screen, mask) && offset < offsetOf(screen, mask) + mask.length,
    );
    const range = isCell ? (mark ?? wordAt(screen, picked)) : { row, column, length: width };
    if (!range) return void (doc.message = 'There is no value here. Click one, or drag over an area.');
    const text = textAt(screen, range, range.length).trim();
    const name = height === 1 && text ? `“${text}”` : 'That area';
    if (isCell && mark) {
      if (doc.edit((script) => unmarkChanging(script, doc.image, picked))) doc.message = `${name} is compared again.`;
    } else {
      const ranges = Array.from({ length: height }, (_, index) => ({ ...range, row: row + index }));
      if (doc.edit((script) => markChanging(script, doc.image, ranges)))
        doc.message = `${name} may now differ when this runs as a macro or a test.`;
    }
  }
</script>

{#each masks as mask (mask)}
  {#each rowPieces(screen, mask, mask.length) as piece (piece)}
    <Cells {...piece}>
      <div class:picking role="img" aria-label="Changing value: {textAt(screen, piece, piece.width).trim()}"></div>
    </Cells>
  {/each}
{/each}
{#if picking}
  <RegionPicker label="Value that changes" size={screen} {area} ondraw={(drawn) => (area = drawn)} ondone={toggle} />
{/if}

<style>
  div {
    align-self: center;
    height: min(100%, 1.4em);
    border-bottom: 2px dotted var(--greenroom-warning);
  }
  .picking {
    border-radius: 3px 3px 0 0;
    background: color-mix(in srgb, var(--greenroom-warning) 22%, transparent);
  }
</style>
