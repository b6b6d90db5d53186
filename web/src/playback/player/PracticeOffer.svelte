<!-- Tells a viewer who types on the recorded screen why nothing shows there, and what to do instead. -->
<script lang="ts">
  import { practisedInputs } from '@greenroom/demo';
  import type { Demo } from '@greenroom/demo';
  import Button from '../../ui/Button.svelte';

  interface Props {
    demo: Demo;
    position: number;
    onpractise: () => void;
    onclose: () => void;
  }

  const { demo, position, onpractise, onclose }: Props = $props();

  const lastInput = $derived(practisedInputs(demo).at(-1));
</script>

<div class="offer greenroom-card" role="group" aria-label="This is a recording">
  <p>
    <strong>This is a recording, so it does not take your typing.</strong>
    {#if position < demo.imageCount}Next or Enter goes on.{/if}
    {#if lastInput}In practice, you do the typing.{/if}
    <span class="keys">To give a command, press Esc first.</span>
  </p>
  <div class="buttons">
    {#if lastInput}
      <Button
        kind="primary"
        label={lastInput >= position ? 'Practise from here' : 'Practise from the start'}
        onclick={onpractise}
      />
    {/if}
    <Button kind="outlined" label="Keep watching" onclick={onclose} />
  </div>
</div>

<style>
  .offer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 10px 16px;
    padding: 12px 16px;
    box-shadow: 0 4px 16px var(--greenroom-shadow);
  }
  p {
    flex: 1 1 300px;
    color: var(--greenroom-muted);
    font-size: 13px;
  }
  strong {
    display: block;
    color: var(--greenroom-text);
    font-size: 14px;
  }
  .buttons {
    display: flex;
    gap: 6px;
  }
  @media (pointer: coarse) {
    .keys {
      display: none;
    }
    .buttons :global(button) {
      height: 44px;
    }
  }
</style>
