<!-- Downloads a manual, of the whole demo or of what autoDoc has noted, and the Journal. -->
<script lang="ts">
  import { counted } from '@greenroom/demo';
  import type { Player } from '@greenroom/demo';
  import type * as Exports from '@greenroom/demo/export';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { download, fileNameOf } from '../../ui/download.ts';
  import Field from '../../ui/Field.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { notLoaded, Problem } from '../../ui/problem.ts';

  const { player, onclose }: { player: Player; onclose: () => void } = $props();

  const id = $props.id();
  const { demo, journal, autoDoc } = $derived(player);

  let whole = $derived(autoDoc.count === 0);
  let problem = $state.raw<Problem>();

  const images = $derived(whole ? Array.from({ length: demo.imageCount }, (_, index) => index + 1) : autoDoc.images);

  async function save(
    name: string,
    ending: string,
    write: (exports: typeof Exports) => Iterable<string>,
  ): Promise<void> {
    problem = undefined;
    try {
      const pieces = [...write(await import('@greenroom/demo/export').catch(notLoaded))];
      download(fileNameOf(`${demo.title} ${name}`, ending), new Blob(pieces, { type: 'application/octet-stream' }));
    } catch (error) {
      problem = Problem.from(error, `The ${name} was not saved`);
    }
  }
</script>

<Dialog title={journal.count > 0 ? 'Download a manual or the Journal' : 'Download a manual'} width={520} {onclose}>
  <p class="greenroom-muted">
    A manual has a step for each screen, with its pop-ups, what to type and the key to press.
  </p>
  <div role="radiogroup" aria-label="Screens in the manual">
    <Field label="The whole demo" hint={counted(demo.imageCount, 'screen')}>
      <input type="radio" name={id} value={true} bind:group={whole} />
    </Field>
    <Field
      label="What you viewed with autoDoc on"
      hint={autoDoc.count > 0
        ? `${counted(autoDoc.count, 'screen')}, kept until you leave this demo`
        : 'Nothing yet. Switch it on in the More menu.'}
    >
      <input type="radio" name={id} value={false} disabled={autoDoc.count === 0} bind:group={whole} />
    </Field>
  </div>
  {#if problem}<Notice {problem} />{/if}
  {#snippet actions()}
    {#if journal.count > 0}
      <Button
        label="Journal as text"
        kind="outlined"
        onclick={() => save('journal', 'txt', ({ journalAsText }) => journalAsText(demo, journal))}
      />
    {/if}
    <Button
      label="Markdown"
      kind="outlined"
      onclick={() => save('manual', 'md', ({ manualAsMarkdown }) => manualAsMarkdown(demo, images))}
    />
    <Button
      label="Printable HTML"
      kind="primary"
      onclick={() => save('manual', 'html', ({ manualAsHtml }) => manualAsHtml(demo, images))}
    />
  {/snippet}
</Dialog>
