<!-- A search box that runs the FIND command. -->
<script lang="ts">
  import type { Player } from '@greenroom/demo';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';

  const { player, onclose }: { player: Player; onclose: () => void } = $props();

  let text = $state('');

  async function find(direction: 'NEXT' | 'PREV'): Promise<void> {
    if (!text.trim()) return;
    const command = `FIND "${text.replace(/["“”]/g, '""')}"`;
    const { failure } = await player.run(`${command} ${direction}`);
    // As in a browser, the search goes on from the other end.
    if (failure === 'not found') await player.run('RFIND');
  }

  function keydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === 'Enter') void find(event.shiftKey ? 'PREV' : 'NEXT');
    if (event.key === 'Escape') onclose();
  }
</script>

<div class="greenroom-card" role="search">
  <Field label="Text to find" hideLabel>
    <input
      bind:value={text}
      placeholder="Find in screens and pop-ups"
      onkeydown={keydown}
      {@attach (input) => input.focus()}
    />
  </Field>
  <Button label="Find earlier" repeats icon="back" iconOnly="always" onclick={() => find('PREV')} />
  <Button label="Find later" repeats icon="forward" iconOnly="always" onclick={() => find('NEXT')} />
  <Button label="Close Find" icon="close" iconOnly="always" onclick={onclose} />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto auto;
    gap: 2px;
    padding: 6px;
    box-shadow: 0 4px 16px var(--greenroom-shadow);
  }
</style>
