<!-- After a typed value was corrected, offers to correct the later screens that repeat it. -->
<script lang="ts">
  import { counted } from '@greenroom/demo';
  import { echoesOf, replaceEchoes, valuesOf } from '@greenroom/script/correct';
  import type { Correction } from '@greenroom/script/correct';
  import Button from '../../ui/Button.svelte';
  import type { EditorDocument } from './document.svelte.ts';

  const { doc, hidden, onclose }: { doc: EditorDocument; hidden: boolean; onclose: () => void } = $props();

  /** `index` is that of the value among the input's `valuesOf`, and `replaced` its text before the latest visit. */
  type Noted = Correction & { readonly index: number; readonly replaced: string };
  let corrections = $state.raw<Noted[]>([]);

  /** A value that is corrected twice keeps its first text, which is the one that later screens show. */
  export function note(made: Correction, index: number): void {
    const earlier = corrections.find((each) => each.image === made.image && each.index === index);
    const was = earlier && [earlier.is.trimEnd(), earlier.replaced].includes(made.was) ? earlier.was : made.was;
    corrections = [...corrections.filter((each) => each !== earlier), { ...made, index, was, replaced: made.was }];
  }

  /** False after an undo. */
  function isInScript({ image, index, was, is }: Noted): boolean {
    const group = doc.script?.groups[image - 1];
    return was !== is && group?.kind === 'input' && valuesOf(group)[index]?.text === is.trimEnd();
  }

  const offer = $derived(
    (hidden ? [] : corrections.filter(isInScript))
      .map((correction) => ({ correction, echoes: echoesOf(doc.script!, correction) }))
      .find(({ echoes }) => echoes.length > 0),
  );

  function close(correction: Noted): void {
    corrections = corrections.filter((each) => each !== correction);
    onclose();
  }

  function replace(correction: Noted, echoes: readonly number[]): void {
    const textOf = (image: number): string => JSON.stringify(doc.script!.groups[image - 1].read());
    const before = echoes.map(textOf);
    if (!doc.edit((script) => replaceEchoes(script, correction))) return;
    const left = echoes.filter((image, index) => textOf(image) === before[index]);
    const noRoom = left.length > 0 ? ` The new value does not fit on step ${left[0]}.` : '';
    doc.message = `Changed ${counted(echoes.length - left.length, 'screen')}.${noRoom} Check what the host works out from the value.`;
    close(correction);
  }
</script>

{#if offer}
  {@const { correction, echoes } = offer}
  {@const where = echoes.length === 1 ? `Step ${echoes[0]} still shows` : `${echoes.length} later screens still show`}
  <div class="greenroom-card" role="group" aria-label="Old value">
    <p role="status">{where} “{correction.was.trim()}”.</p>
    <Button label="Change it there too" kind="outlined" onclick={() => replace(correction, echoes)} />
    <Button label="Leave it" icon="close" iconOnly="always" onclick={() => close(correction)} />
  </div>
{/if}

<style>
  div {
    position: absolute;
    inset: auto 8px 4px;
    z-index: 1;
    display: flex;
    align-items: center;
    gap: 8px;
    width: fit-content;
    margin: auto;
    padding: 6px 6px 6px 12px;
    box-shadow: 0 4px 16px var(--greenroom-shadow);
    font-size: 13px;
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
