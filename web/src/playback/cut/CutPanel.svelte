<!-- A dialog that shows what has been cut, and copies or downloads it. Load it on demand. -->
<script lang="ts">
  import type { Cut } from '@greenroom/demo';
  import { cutsAsHtml, cutsAsSvg, cutsAsText } from '@greenroom/demo/export';
  import type { ExportOptions } from '@greenroom/demo/export';
  import { onMount } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { download, fileNameOf } from '../../ui/download.ts';
  import Field from '../../ui/Field.svelte';
  import Pager from '../../ui/Pager.svelte';
  import { browserClipboard, onClipboardChange } from './clipboard.ts';
  import CutForm from './CutForm.svelte';
  import type { CutSource } from './CutForm.svelte';
  import { cutsAsPng, drawCuts } from './picture.ts';
  import { copyCuts } from './system-clipboard.ts';

  interface Props {
    /** Names the files. */
    title?: string;
    /** If given, the panel has a form that does what SCUT does. */
    source?: CutSource;
    onclose: () => void;
  }

  const { title = 'screens', source, onclose }: Props = $props();

  let cuts = $state.raw<Cut[]>();
  let index = $state(0);
  let dark = $state(false);
  let onlyShown = $state(false);
  let outcome = $state.raw<{ message?: string; failed?: boolean }>({});

  const count = $derived(cuts?.length ?? 0);
  const shown = $derived(cuts?.[index]);
  const chosen = $derived(onlyShown && shown ? [shown] : (cuts ?? []));
  const options = $derived<ExportOptions>({ theme: dark ? 'dark' : 'light' });

  const FORMATS = [
    { label: 'Text', ending: 'txt', make: () => new Blob([...cutsAsText(chosen)], { type: 'text/plain' }) },
    { label: 'HTML', ending: 'html', make: () => new Blob([...cutsAsHtml(chosen, options)], { type: 'text/html' }) },
    { label: 'SVG', ending: 'svg', make: () => new Blob([...cutsAsSvg(chosen, options)], { type: 'image/svg+xml' }) },
    { label: 'PNG', ending: 'png', make: () => cutsAsPng(chosen, options) },
  ];

  /** Runs an action, and shows its error or its message, if it returns one. */
  async function attempt(action: () => Promise<string | void>): Promise<void> {
    try {
      const message = await action();
      if (message) outcome = { message };
    } catch (error) {
      outcome = { message: (error as Error).message, failed: true };
    }
  }

  async function load(): Promise<void> {
    cuts = await browserClipboard().take({ keep: true });
    index = Math.max(0, cuts.length - 1);
  }

  async function copy(): Promise<string> {
    await copyCuts(chosen, options);
    return 'Copied. Paste into Word, a wiki or any editor.';
  }

  async function empty(): Promise<string> {
    await browserClipboard().take();
    return 'The clipboard is empty.';
  }

  async function save({ ending, make }: (typeof FORMATS)[number]): Promise<string> {
    const name = fileNameOf(chosen.length < count ? `${title} ${index + 1}` : title, ending);
    download(name, await make());
    return `Saved as ${name}.`;
  }

  /** The picture that a PNG would hold. */
  function preview(frame: HTMLElement): () => void {
    let wanted = true;
    const drawn = drawCuts([shown!], options);
    void attempt(() => drawn.then((canvas) => void (wanted && frame.replaceChildren(canvas))));
    return () => (wanted = false);
  }

  onMount(() => {
    void attempt(load);
    return onClipboardChange(() => void attempt(load));
  });
</script>

<Dialog title="Clipboard" width={720} {onclose}>
  {#if source}<CutForm {source} {attempt} />{/if}
  <div class="preview-area">
    {#if shown}
      <div class="preview" role="img" aria-label="Cut screen {index + 1} of {count}" {@attach preview}></div>
    {:else if cuts}
      <p class="empty">
        <strong>Nothing has been cut</strong>
        {source ? 'Press Cut' : 'Type SCUT'} to take the screen on display. Cut screens are kept here to be copied, downloaded
        or pasted.
      </p>
    {/if}
  </div>
  <div class="row" class:idle={!shown}>
    <div class="pager">
      <Pager noun="cut" {count} bind:index><span>{index + 1} of {count}</span></Pager>
    </div>
    <Field label="Only this screen"><input type="checkbox" bind:checked={onlyShown} /></Field>
    <Field label="Dark screen"><input type="checkbox" bind:checked={dark} /></Field>
    <span class="last">
      <Button label="Empty the clipboard" onclick={() => attempt(empty)} />
      <Button label="Copy" kind={source ? 'outlined' : 'primary'} onclick={() => attempt(copy)} />
    </span>
  </div>
  {#snippet actions()}
    <p class="outcome" class:greenroom-danger={outcome.failed} role="status">{outcome.message}</p>
    <div class="formats" role="group" aria-label="Download">
      <span>Download</span>
      {#each FORMATS as format (format.ending)}
        <Button
          label={format.label}
          kind="outlined"
          unavailable={!shown}
          onclick={() => shown && attempt(() => save(format))}
        />
      {/each}
    </div>
  {/snippet}
</Dialog>

<style>
  /* One size for every screen and for none, so that the buttons stay where they are. */
  .preview-area {
    position: relative;
    display: grid;
    place-items: center;
    height: clamp(120px, 100dvh - 330px, min(440px, 58vw));
    border-radius: 8px;
    background: var(--greenroom-page);
  }
  .preview {
    position: absolute;
    inset: 10px;
    :global(canvas) {
      width: 100%;
      height: 100%;
      object-fit: contain;
    }
  }
  .empty {
    max-width: 44ch;
    margin: 12px;
    color: var(--greenroom-muted);
    text-align: center;
    strong {
      display: block;
      color: var(--greenroom-text);
    }
  }
  .row,
  .pager,
  .last,
  .formats {
    display: flex;
    align-items: center;
    gap: 6px;
    font-size: 13px;
  }
  .row {
    flex-wrap: wrap;
    gap: 4px 16px;
    margin: -4px 0 -10px;
  }
  .idle {
    visibility: hidden;
  }
  .pager span {
    min-width: 6ch;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  .last {
    margin-left: auto;
  }
  .formats span,
  .outcome {
    color: var(--greenroom-muted);
  }
  .outcome {
    display: flex;
    flex: 1 1 220px;
    align-items: center;
    min-height: 32px;
    font-size: 13px;
    line-height: 16px;
    overflow-wrap: anywhere;
  }
</style>
