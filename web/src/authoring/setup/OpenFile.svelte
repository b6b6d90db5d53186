<!-- Opens a script or a trace as a draft, picked or dropped on the page, and says what is wrong with one that cannot be played. -->
<script lang="ts">
  import { openDemo } from '@greenroom/demo';
  import { decodeScript, foreignFileOf, LIMITS } from '@greenroom/script';
  import { draftOf } from '../../data/drafts/store.ts';
  import { isTrace } from '../../live/trace/is-trace.ts';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import { acceptFiles, bytesOf, FileUnreadable, onPick } from '../../ui/files.ts';
  import { onEnter } from '../../ui/keys.ts';
  import Notice from '../../ui/Notice.svelte';
  import { notLoaded, Problem } from '../../ui/problem.ts';

  const { onopen }: { onopen: (draftId: string, how: 'select' | 'edit') => void } = $props();

  const SEVERAL = new Problem('That is more than one file', 'Drop one script at a time.');

  let picker: HTMLInputElement;
  let dropping = $state(false);
  /** A wrong single-byte encoding causes no error, so the user can also enter the encoding before opening a file. */
  let choosingEncoding = $state(false);
  let encoding = $state('');
  let failure = $state.raw<{ problem: Problem; file?: File; text?: string }>();
  /** The name of a file that the browser can no longer read, and that the user is asked to choose again. */
  let askedFor = $state<string>();

  /** A script with errors can still be edited. */
  async function read(file: File, how: 'select' | 'edit'): Promise<void> {
    let text: string | undefined;
    const isRetry = file === failure?.file;
    [choosingEncoding, askedFor] = [false, undefined];
    try {
      const bytes = await bytesOf(file, LIMITS.size);
      if (isTrace(bytes)) {
        failure = undefined;
        const { openTrace } = await import('../../live/trace/open-file.ts').catch(notLoaded);
        return await openTrace(bytes, file.name, async (script, name) => onopen(await draftOf(script, { name }), how));
      }
      text = await decodeScript(bytes, { file: file.name, encoding: encoding.trim() || undefined });
      if (how === 'select') await openDemo(text, { file: file.name });
      const id = await draftOf(text, { name: file.name.replace(/\.script$/i, '') });
      failure = undefined;
      onopen(id, how);
    } catch (error) {
      if (error instanceof FileUnreadable) {
        [failure, askedFor] = [{ problem: Problem.from(error, 'Choose the file again') }, file.name];
        if (isRetry) picker.click();
      } else if (text && foreignFileOf(text)) failure = { problem: Problem.from(error, 'This file is not a demo') };
      else failure = { problem: Problem.from(error, 'This file cannot be played'), file, text };
    }
  }

  function open([file, ...others]: FileList | File[]): void {
    // An encoding is named for one file, and would garble the next.
    if (!choosingEncoding && file?.name !== askedFor) encoding = '';
    if (others.length > 0) [failure, askedFor] = [{ problem: SEVERAL }, undefined];
    else if (file) void read(file, 'select');
  }

  function drop(event: DragEvent): void {
    dropping = false;
    if (acceptFiles(event)) open(event.dataTransfer!.files);
  }

  function toggleEncoding(): void {
    [choosingEncoding, encoding, failure] = [!choosingEncoding, '', undefined];
  }
</script>

<svelte:window
  ondragover={(event) => (dropping = acceptFiles(event))}
  ondragleave={() => (dropping = false)}
  ondrop={drop}
/>

{#snippet encodingField(onenter: () => void, hint?: string)}
  <Field label="Encoding" {hint}>
    <input
      bind:value={encoding}
      placeholder="windows-1250, 273"
      spellcheck="false"
      autocapitalize="off"
      onkeydown={onEnter(onenter)}
    />
  </Field>
{/snippet}

<div class="open" class:dropping>
  <Button kind="outlined" label="Open a file" onclick={() => picker.click()} />
  <p class="greenroom-secondary">or drop it here.</p>
  <Button
    label="Encoding"
    title="For a file that opens with wrong letters"
    pressed={choosingEncoding}
    onclick={toggleEncoding}
  />
  <input type="file" aria-label="Script file" hidden bind:this={picker} onchange={onPick((file) => open([file]))} />
  {#if choosingEncoding}
    <div class="encoding">
      {@render encodingField(
        () => picker.click(),
        'If a file opens with wrong letters, enter its encoding and open it again.',
      )}
    </div>
  {/if}
</div>
{#if failure}
  {@const { problem, file, text } = failure}
  <div {@attach (element) => element.scrollIntoView({ block: 'nearest' })}>
    <Notice {problem}>
      {#if file}
        <div class="retry">
          {@render encodingField(() => read(file, 'select'))}
          <Button kind="outlined" label="Try again" onclick={() => read(file, 'select')} />
          {#if text !== undefined}
            <Button kind="outlined" label="Open in the editor" onclick={() => read(file, 'edit')} />
          {/if}
        </div>
      {:else if askedFor}
        <Button kind="outlined" label="Choose the file" onclick={() => picker.click()} />
      {/if}
    </Notice>
  </div>
{/if}

<style>
  .open {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 10px;
    padding: 14px 8px 14px 16px;
    border: 1px dashed color-mix(in srgb, var(--greenroom-muted) 55%, var(--greenroom-line));
    border-radius: 10px;
  }
  .dropping {
    border-color: var(--greenroom-accent);
    background: var(--greenroom-hover);
  }

  .encoding {
    width: 100%;
  }

  .retry {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 8px;
    :global(label) {
      width: 150px;
    }
  }
  p {
    flex: 1 1 80px;
  }
</style>
