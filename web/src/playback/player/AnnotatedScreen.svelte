<!-- The player's current screen, with its typed input, pop-ups and search matches. -->
<script lang="ts">
  import type { PlayerState, PopupBox } from '@greenroom/demo';
  import Screen from '../../screen/Screen.svelte';
  import FindMarks from './FindMarks.svelte';
  import Marks from './Marks.svelte';
  import Popup from './Popup.svelte';
  import ScreenReaderText from './ScreenReaderText.svelte';

  const { now }: { now: PlayerState } = $props();
  const { image, shown, popups, hit, matches } = $derived(now);

  function hidesHit({ row, column, width, height }: PopupBox): boolean {
    if (!hit || hit.row < row || hit.row >= row + height) return false;
    return hit.column < column + width && hit.column + hit.length > column;
  }
</script>

<ScreenReaderText image={image.screen} />
<Screen image={shown.screen} cursor={shown === image ? 'outline' : 'block'}>
  <Marks size={shown.screen} ranges={shown.typed} />
  {#each popups.filter((popup) => !hidesHit(popup)) as popup (popup)}<Popup {popup} />{/each}
  <FindMarks {image} {hit} {matches} />
</Screen>
