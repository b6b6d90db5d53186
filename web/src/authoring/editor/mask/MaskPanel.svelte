<script lang="ts">
  import { counted } from '@greenroom/demo';
  import { untrack } from 'svelte';
  import Button from '../../../ui/Button.svelte';
  import Field from '../../../ui/Field.svelte';
  import { onEnter } from '../../../ui/keys.ts';
  import type { EditorDocument } from '../document.svelte.ts';
  import type { Masking } from './masking.svelte.ts';

  const { doc, masking, onclose }: { doc: EditorDocument; masking: Masking; onclose: () => void } = $props();

  const MOST_LISTED = 6;
  const preview = $derived(masking.preview);
  const area = $derived(masking.drawn?.area);
  const summary = $derived.by(() => {
    if (!doc.editable) return 'Correct the error in the text first.';
    if (masking.redactions.length === 0) return 'Nothing is picked yet.';
    if (!preview) return masking.failure || 'Looking…';
    if (preview.places === 0) return 'Nothing to mask was found.';
    const where = preview.images.length > 0 ? `in ${counted(preview.images.length, 'step')}` : 'outside the steps';
    return `${counted(preview.places, 'place')} ${where}`;
  });

  function showNextHit(): void {
    doc.image = preview?.images.find((image) => image > doc.image) ?? preview?.images[0] ?? doc.image;
  }

  const apply = (): void => void masking.applyTo(doc);

  $effect(() => masking.previewOn(doc.script?.text === doc.text ? doc.script : undefined));
  // If the text is not on this screen, go to the next screen that has it.
  $effect(() => {
    const images = preview?.images;
    untrack(() => masking.by === 'text' && images && !images.includes(doc.image) && showNextHit());
  });

  $effect(() => {
    const current = masking;
    return () => current.stop();
  });
</script>

{#snippet otherPick(words: string, label: string, drop: () => void)}
  <div class="other">
    <p class="values">{words}</p>
    <Button {label} icon="close" iconOnly="always" onclick={drop} />
  </div>
{/snippet}

<section class="greenroom-stack" aria-label="Mask data">
  <div class="head">
    <h2>Mask data</h2>
    <Button label="Close masking" icon="close" iconOnly="always" onclick={onclose} />
  </div>
  <div class="choice" role="group" aria-label="What to mask">
    <Button label="A text" pressed={masking.by === 'text'} onclick={() => (masking.by = 'text')} />
    <Button label="A region" pressed={masking.by === 'region'} onclick={() => (masking.by = 'region')} />
  </div>
  {#if masking.by === 'text'}
    <Field label="Text to mask" hint="In any letter case: on screens, in typed input, pop-ups, titles and comments.">
      <input
        maxlength="200"
        autocomplete="off"
        spellcheck="false"
        bind:value={masking.text}
        onkeydown={onEnter(apply)}
        {@attach (element) => element.focus()}
      />
    </Field>
  {:else}
    <p role="status">
      {#if area}
        Rows {area.row} to {area.row + area.height - 1}, columns {area.column} to {area.column + area.width - 1}
      {:else}
        Drag over the data on the screen.
      {/if}
    </p>
    <Field label="Mask the region on">
      <select bind:value={masking.screens}>
        <option value="this">This screen{masking.drawn ? ` (step ${masking.drawn.image})` : ''}</option>
        <option value="similar">Screens like this one</option>
        <option value="all">All screens</option>
      </select>
    </Field>
    <Field label="Also mask its values on all screens, wherever they appear">
      <input type="checkbox" bind:checked={masking.followValues} />
    </Field>
  {/if}
  <div class="result">
    {#if masking.by === 'region' && masking.text.trim()}
      {@render otherPick(`With the text “${masking.text.trim()}”`, 'Drop the text', () => (masking.text = ''))}
    {:else if masking.by === 'text' && masking.drawn}
      {@render otherPick(
        `With the region on step ${masking.drawn.image}`,
        'Drop the region',
        () => (masking.drawn = undefined),
      )}
    {/if}
    <strong role="status">{summary}</strong>
    {#if masking.by === 'region' && preview?.texts.length}
      {@const more = preview.texts.length - MOST_LISTED}
      <p class="values">{preview.texts.slice(0, MOST_LISTED).join(' · ')}{more > 0 ? ` and ${more} more` : ''}</p>
    {/if}
    <div class="actions">
      <Button label="Show next" repeats kind="outlined" unavailable={!preview?.images.length} onclick={showNextHit} />
      <Button label="Mask them" kind="primary" unavailable={!preview?.places} onclick={apply} />
    </div>
  </div>
  <p class="small">
    Masked data is gone from this draft, and Undo brings it back only until you leave the editor. Earlier revisions in
    the library, and links and files already sent, still hold it.
  </p>
</section>

<style>
  section {
    align-content: start;
    gap: 12px;
    padding: 0 14px 14px;
    font-size: 13px;
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: 44px;
    margin: 0 -6px -10px 0;
  }
  h2,
  strong {
    margin: 0;
    font-size: 13px;
  }
  p {
    color: var(--greenroom-muted);
  }
  .choice,
  .actions {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px;
  }
  .choice {
    gap: 2px;
    padding: 2px;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
  }
  .result {
    display: grid;
    gap: 8px;
    padding: 10px;
    border-radius: 8px;
    background: var(--greenroom-page);
  }
  .other {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin: -6px -6px -6px 0;
  }
  .values {
    overflow-wrap: anywhere;
  }
  .small,
  .values {
    font-size: 12px;
  }
</style>
