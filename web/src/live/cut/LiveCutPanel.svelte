<script lang="ts">
  import type { ScreenImage } from '@greenroom/tn3270';
  import { browserClipboard } from '../../playback/cut/clipboard.ts';
  import CutPanel from '../../playback/cut/CutPanel.svelte';

  const { screens, name, onclose }: { screens: readonly ScreenImage[]; name: string; onclose: () => void } = $props();

  async function cut(count: number, options: { box: boolean }): Promise<void> {
    const images = screens.slice(-count).map((screen) => ({ screen }));
    const { warning } = await browserClipboard().add(images, options);
    if (warning) throw new Error(`Cut. ${warning}`);
  }
</script>

<CutPanel title="{name} screens" source={{ available: screens.length, cut }} {onclose} />
