<!-- The player's current screen, with its typed input, pop-ups and search matches. -->
<script lang="ts">
  import type { PlayerState, PopupBox } from '@greenroom/demo';
  import type { Position } from '@greenroom/tn3270';
  import Screen from '../../screen/Screen.svelte';
  import FindMarks from './FindMarks.svelte';
  import Marks from './Marks.svelte';
  import Popup from './Popup.svelte';
  import ScreenReaderText from './ScreenReaderText.svelte';

  const { now, oncellclick }: { now: PlayerState; oncellclick?: (position: Position) => void } = $props();
  const { image, shown, popups, hit, matches } = $derived(now);

  function hidesHit({ row, column, width, height }: PopupBox, index: number): boolean {
    if (!hit || hit.popup === index || hit.row < row || hit.row >= row + height) return false;
    return hit.column < column + width && hit.column + hit.length > column;
  }
</script>

<ScreenReaderText image={image.screen} />
<Screen image={shown.screen} cursor={shown === image ? 'outline' : 'block'} {oncellclick}>
  <Marks size={shown.screen} ranges={shown.typed} />
  {#each popups.filter((popup, index) => !hidesHit(popup, index)) as popup (popup)}<Popup {popup} />{/each}
  <FindMarks {image} {hit} {matches} />
</Screen>
