<!-- Opens a script file as a draft, and says what is wrong with one that cannot be played. -->
<script lang="ts">
  import { openDemo } from '@greenroom/demo';
  import { decodeScript, LIMITS } from '@greenroom/script';
  import { createDraft, listDrafts, readDraft } from '../drafts/store.ts';
  import Button from '../ui/Button.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import { Problem } from '../ui/problem.ts';

  const { onopen }: { onopen: (draftId: string, how: 'select' | 'edit') => void } = $props();

  let picker: HTMLInputElement;
  let encoding = $state('');
  let failure = $state.raw<{ problem: Problem; file: File; text?: string }>();

  /** Opening a file again makes no second draft. */
  async function draftOf(file: File, text: string): Promise<string> {
    for (const { id, size } of await listDrafts()) {
      if (size === text.length && (await readDraft(id))?.text === text) return id;
    }
    return createDraft(text, { name: file.name.replace(/\.script$/i, '') });
  }

  /** A script with errors can still be edited. */
  async function read(file: File, how: 'select' | 'edit'): Promise<void> {
    let text: string | undefined;
    try {
      // One byte past the limit is enough to have it refused.
      const bytes = new Uint8Array(await file.slice(0, LIMITS.size + 1).arrayBuffer());
      text = await decodeScript(bytes, { file: file.name, encoding: encoding.trim() || undefined });
      if (how === 'select') await openDemo(text, { file: file.name });
      const id = await draftOf(file, text);
      failure = undefined;
      onopen(id, how);
    } catch (error) {
      failure = { problem: Problem.from(error, 'This file cannot be played'), file, text };
    }
  }

  /** An encoding is named for one file, and would garble the next. */
  export function open(file: File): Promise<void> {
    encoding = '';
    return read(file, 'select');
  }

  function picked(): void {
    const file = picker.files?.[0];
    picker.value = '';
    if (file) void open(file);
  }
</script>

<div class="open">
  <Button kind="outlined" label="Open a file" onclick={() => picker.click()} />
  <p>or drop a script on this page.</p>
  <input type="file" aria-label="Script file" hidden bind:this={picker} onchange={picked} />
</div>
{#if failure}
  {@const { problem, file, text } = failure}
  <div {@attach (element) => element.scrollIntoView({ block: 'nearest' })}>
    <Notice {problem}>
      <div class="retry">
        <Field label="Encoding">
          <input
            bind:value={encoding}
            placeholder="273, shift_jis"
            spellcheck="false"
            autocapitalize="off"
            onkeydown={({ key, isComposing }) => key === 'Enter' && !isComposing && read(file, 'select')}
          />
        </Field>
        <Button kind="outlined" label="Try again" onclick={() => read(file, 'select')} />
        {#if text !== undefined}
          <Button kind="outlined" label="Open in the editor" onclick={() => read(file, 'edit')} />
        {/if}
      </div>
    </Notice>
  </div>
{/if}

<style>
  .open {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 10px;
    padding: 14px 16px;
    border: 1px dashed color-mix(in srgb, var(--greenroom-muted) 55%, var(--greenroom-line));
    border-radius: 10px;
  }
  .retry {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 8px;
    :global(label) {
      width: 130px;
    }
  }
  p {
    flex: 1 1 160px;
    margin: 0;
    color: var(--greenroom-muted);
    font-size: 13px;
  }
</style>
