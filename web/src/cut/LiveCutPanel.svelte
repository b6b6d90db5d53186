<script lang="ts">
  import type { ScreenImage } from '@greenroom/tn3270';
  import { browserClipboard } from './clipboard.ts';
  import CutPanel from './CutPanel.svelte';

  const { screens, name, onclose }: { screens: readonly ScreenImage[]; name: string; onclose: () => void } = $props();

  function cut(count: number, options: { box: boolean }): Promise<number> {
    const images = screens.slice(-count).map((screen) => ({ screen }));
    return browserClipboard().add(images, options);
  }
</script>

<CutPanel title="{name} screens" scissors={{ available: screens.length, cut }} {onclose} />
