<script lang="ts">
  import type { Player } from '@greenroom/demo';
  import CutPanel from './CutPanel.svelte';

  const { player, onclose }: { player: Player; onclose: () => void } = $props();

  async function cut(count: number, { box }: { box: boolean }): Promise<void> {
    const { message } = await player.run(`SCUT ${count}${box ? ' BOX' : ''}`);
    if (player.state.failed) throw new Error(message);
  }
</script>

<CutPanel title={player.demo.title} source={{ available: player.state.position, cut }} {onclose} />
