<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import Button from '../../ui/Button.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import Menu from '../../ui/Menu.svelte';
  import type { Work } from './work.svelte.ts';

  interface Props {
    work: Work;
    ondownload: () => void;
    onplay: () => void;
    onshare: () => void;
  }

  const { work, ondownload, onplay, onshare }: Props = $props();

  /** With a button for everything, a phone would have no room for the title. */
  const narrow = new MediaQuery('width < 480px');
  const playable = $derived(!work.error && work.imageCount > 0);

  const redo = (): void => work.step('redo');
  const items = $derived([
    ...(playable ? [{ label: 'Play', run: onplay }] : []),
    { label: 'Download', run: ondownload },
    ...(work.canRedo ? [{ label: 'Redo', run: redo }] : []),
  ]);
</script>

{#if !work.readOnly}
  <Button
    label="Undo"
    icon={ICONS.undo}
    iconOnly="always"
    unavailable={!work.canUndo}
    onclick={() => work.step('undo')}
  />
{/if}
{#if narrow.current}
  <Menu {items} opens="down" />
{:else}
  {#if !work.readOnly}
    <Button label="Redo" icon={ICONS.redo} iconOnly="always" unavailable={!work.canRedo} onclick={redo} />
  {/if}
  <Button label="Download" icon="download" iconOnly="narrow" onclick={ondownload} />
  {#if !work.isNote}
    <Button label="Play" icon="play" iconOnly="narrow" unavailable={!playable} onclick={() => playable && onplay()} />
  {/if}
{/if}
{#if !work.isNote}
  <Button label="Share" kind="primary" unavailable={!playable} onclick={() => playable && onshare()} />
{/if}
