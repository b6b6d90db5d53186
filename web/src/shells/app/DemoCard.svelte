<script lang="ts">
  import { counted } from '@greenroom/demo';
  import type { DemoInfo } from '../../data/library/sources.ts';
  import { dateAndTime } from '../../ui/words.ts';
  import Button from '../../ui/Button.svelte';
  import Card from './Card.svelte';
  import DemoPicture from './DemoPicture.svelte';
  import { demoLink, editLink } from './routes.ts';

  interface Props {
    demo: DemoInfo;
    /** Edit has been pressed, and the demo is being fetched. */
    isOpening: boolean;
    onedit: () => void;
    ondelete: () => void;
  }

  const { demo, isOpening, onedit, ondelete }: Props = $props();

  const { source, title, description, updated, imageCount, revision } = $derived(demo);
  const noteId = $derived(source.kind === 'draft' && imageCount === 0 ? source.id : undefined);
  const facts = $derived(
    [imageCount > 0 && counted(imageCount, 'screen'), revision && `rev. ${revision}`].filter(Boolean).join(' · '),
  );
</script>

<div role="group" aria-label={title}>
  <Card
    href={noteId ? editLink(noteId) : demoLink(source)}
    {title}
    detail={description ?? (updated ? `Saved ${dateAndTime(updated)}` : '')}
  >
    {#snippet picture()}
      {#if noteId}<p>A note, with no screens</p>{:else}<DemoPicture {source} />{/if}
    {/snippet}
    {#snippet foot()}
      <span class="greenroom-one-line">{isOpening ? 'Opening…' : facts}</span>
      <Button label={source.kind === 'draft' || revision ? 'Edit' : 'Edit a copy'} onclick={onedit} />
      {#if source.kind === 'draft' || revision}<Button label="Delete" onclick={ondelete} />{/if}
    {/snippet}
  </Card>
</div>

<style>
  p {
    display: grid;
    place-items: center;
    height: 100%;
    font-size: 13px;
  }
  span {
    flex: 1;
    font-size: 12px;
  }
</style>
