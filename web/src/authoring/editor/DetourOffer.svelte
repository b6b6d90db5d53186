<!-- Offers to remove a likely mistake or detour. -->
<script lang="ts">
  import type { LikelyDetour } from '@greenroom/script/correct';
  import Button from '../../ui/Button.svelte';

  interface Props {
    detour: LikelyDetour;
    all: readonly LikelyDetour[];
    /** What Remove would do. */
    title: string;
    /** Whether one of its steps is on display. */
    isShown: boolean;
    onshow: (detour: LikelyDetour) => void;
    onremove: () => void;
    ondismiss: () => void;
  }

  const { detour, all, title, isShown, onshow, onremove, ondismiss }: Props = $props();

  const index = $derived(all.indexOf(detour));
  const goesOn = $derived(isShown && all.length > 1);
  const reason = $derived(
    detour.message || (detour.kind === 'mistake' ? 'The key had no effect.' : `They lead back to step ${detour.from}.`),
  );
</script>

<div class="offer" role="group" aria-label="Likely mistakes">
  <strong>
    Steps {detour.from + 1}–{detour.to} look like a {detour.kind}
    {#if all.length > 1}<span class="greenroom-muted">{index + 1}/{all.length}</span>{/if}
  </strong>
  <p class="greenroom-one-line greenroom-muted" title={reason}>{reason}</p>
  <Button label="Remove {detour.kind}" kind="outlined" {title} onclick={onremove} />
  <Button
    label={goesOn ? 'Next' : 'Show'}
    repeats
    onclick={() => onshow(goesOn ? all[(index + 1) % all.length] : detour)}
  />
  <Button label="Hide these offers" icon="close" iconOnly="always" onclick={ondismiss} />
</div>

<style>
  .offer {
    display: grid;
    grid-template-columns: auto auto minmax(0, 1fr);
    gap: 2px;
    margin: 6px;
    padding: 8px 8px 8px 10px;
    border-left: 3px solid var(--greenroom-warning);
    border-radius: 6px;
    background: var(--greenroom-page);
    font-size: 12px;
  }
  strong,
  p {
    grid-column: 1 / -1;
  }
  strong {
    display: flex;
    justify-content: space-between;
  }
  .offer > :global(:last-child) {
    justify-self: end;
  }
  span {
    font-weight: 400;
  }
  p {
    margin-bottom: 4px;
  }
</style>
