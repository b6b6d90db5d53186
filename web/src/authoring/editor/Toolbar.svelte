<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import Button from '../../ui/Button.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import Menu from '../../ui/Menu.svelte';
  import type { EditorDocument } from './document.svelte.ts';

  interface Props {
    doc: EditorDocument;
    ondownload: () => void;
    onplay: () => void;
    onshare: () => void;
  }

  const { doc, ondownload, onplay, onshare }: Props = $props();

  /** With a button for everything, a phone would have no room for the title. */
  const narrow = new MediaQuery('width < 480px');
  const playable = $derived(!doc.error && doc.imageCount > 0);

  const redo = (): void => doc.undoOrRedo('redo');
  const items = $derived([
    ...(playable ? [{ label: 'Play', run: onplay }] : []),
    { label: 'Download', run: ondownload },
    ...(doc.canRedo ? [{ label: 'Redo', run: redo }] : []),
  ]);
</script>

{#if !doc.readOnly}
  <Button
    label="Undo"
    repeats
    icon={ICONS.undo}
    iconOnly="always"
    unavailable={!doc.canUndo}
    onclick={() => doc.undoOrRedo('undo')}
  />
{/if}
{#if narrow.current}
  <Menu {items} opens="down" />
{:else}
  {#if !doc.readOnly}
    <Button label="Redo" repeats icon={ICONS.redo} iconOnly="always" unavailable={!doc.canRedo} onclick={redo} />
  {/if}
  <Button label="Download" icon="download" iconOnly="narrow" onclick={ondownload} />
  {#if !doc.isNote}
    <Button label="Play" icon="play" iconOnly="narrow" unavailable={!playable} onclick={() => playable && onplay()} />
  {/if}
{/if}
{#if !doc.isNote}
  <Button label="Share" kind="primary" unavailable={!playable} onclick={() => playable && onshare()} />
{/if}
