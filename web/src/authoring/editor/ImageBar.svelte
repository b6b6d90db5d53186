<!-- What can be set for the image on display. -->
<script lang="ts">
  import { setChapter, setPause } from '@greenroom/script';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import Pager from '../../ui/Pager.svelte';
  import { typedBox } from './typed-box.svelte.ts';
  import type { EditorDocument } from './document.svelte.ts';

  interface Props {
    doc: EditorDocument;
    /** Left out, the bar only moves through the images. */
    onaddpopup?: () => void;
    /** Whether a click on the screen marks a value as one that changes. */
    marking: boolean;
  }

  let { doc, onaddpopup, marking = $bindable() }: Props = $props();

  const image = $derived(doc.image);
  const group = $derived(doc.script?.groups[image - 1]);

  const chapterBox = (step: number): ReturnType<typeof typedBox> =>
    typedBox(
      doc,
      () => doc.script?.groups[step - 1]?.chapter ?? '',
      (script, text) => setChapter(script, step, text),
    );
</script>

<div class="bar">
  <Pager noun="step" count={doc.imageCount} bind:index={() => image - 1, (index) => (doc.image = index + 1)}>
    <span class="place">{image} / {doc.imageCount}</span>
  </Pager>
  {#if group && onaddpopup}
    <div class="chapter greenroom-secondary">
      <span aria-hidden="true">Chapter</span>
      {#key image}
        <Field label="Chapter" hideLabel>
          <input placeholder="No chapter here" {@attach chapterBox(image)} />
        </Field>
      {/key}
    </div>
    <Button
      label="Pause here"
      title="Automatic play waits for the viewer at this step"
      icon="pause"
      iconOnly="narrow"
      pressed={group.pause}
      onclick={() => doc.edit((script) => setPause(script, image, !group.pause))}
    />
    <Button
      label="Changing values"
      title="Mark a value that differs each time, such as an order number, so that a macro or a test accepts it"
      icon={ICONS.swap}
      iconOnly="narrow"
      pressed={marking}
      onclick={() => (marking = !marking)}
    />
    <Button label="Add pop-up" icon="popup" iconOnly="narrow" kind="outlined" onclick={onaddpopup} />
  {/if}
</div>

<style>
  .bar {
    container-type: inline-size;
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 0 8px;
    border-bottom: 1px solid var(--greenroom-line);
  }
  .place {
    flex: none;
    min-width: 6ch;
    font-size: 13px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  .chapter {
    display: grid;
    flex: 0 1 320px;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 8px;
    min-width: 0;
    margin: 0 auto 0 4px;
  }
  /* The switches give up their words before the chapter gives up its room. */
  @container (600px <= width < 800px) {
    .bar > :global([aria-pressed] span) {
      display: none;
    }
  }
  @container (width < 480px) {
    .chapter {
      display: block;
      span {
        display: none;
      }
    }
  }
</style>
