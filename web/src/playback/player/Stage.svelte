<!-- The image on display, with all that is laid over it. -->
<script lang="ts">
  import type { PlayerState, PopupBox } from '@greenroom/demo';
  import { linesOf } from '@greenroom/tn3270';
  import Screen from '../../screen/Screen.svelte';
  import FindMarks from './FindMarks.svelte';
  import Marks from './Marks.svelte';
  import Popup from './Popup.svelte';

  const { now }: { now: PlayerState } = $props();
  const { image, shown, popups, hit, matches } = $derived(now);

  function hidesHit({ row, column, width, height }: PopupBox): boolean {
    if (!hit || hit.row < row || hit.row >= row + height) return false;
    return hit.column < column + width && hit.column + hit.length > column;
  }
</script>

<pre>{linesOf(image.screen)
    .map((line) => line.trimEnd())
    .join('\n')}</pre>
<Screen image={shown.screen} cursor={shown === image ? 'outline' : 'block'}>
  <Marks size={shown.screen} ranges={shown.typed} />
  {#each popups.filter((popup) => !hidesHit(popup)) as popup (popup)}<Popup {popup} />{/each}
  <FindMarks {image} {hit} {matches} />
</Screen>

<style>
  /* The screen for screen readers. */
  pre {
    position: absolute;
    width: 1px;
    height: 1px;
    margin: 0;
    overflow: hidden;
    clip-path: inset(50%);
  }
</style>
