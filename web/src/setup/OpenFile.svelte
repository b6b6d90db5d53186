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
  export async function open(file: File, how: 'select' | 'edit' = 'select'): Promise<void> {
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

  function picked(): void {
    const file = picker.files?.[0];
    picker.value = '';
    if (file) void open(file);
  }
</script>

<div class="open">
  <Button kind="outlined" label="Open a file" onclick={() => picker.click()} />
  <p>or drop a script on this page.</p>
  <Field label="Encoding" hideLabel>
    <input
      bind:value={encoding}
      placeholder="Encoding: detect"
      title="Only for a file that is read wrongly: a host code page such as 273, or a name such as shift_jis"
    />
  </Field>
  <input type="file" aria-label="Script file" hidden bind:this={picker} onchange={picked} />
</div>
{#if failure}
  {@const { problem, file, text } = failure}
  <div {@attach (element) => element.scrollIntoView({ block: 'nearest' })}>
    <Notice {problem}>
      {#if text !== undefined}
        <Button kind="outlined" label="Open in the editor" onclick={() => open(file, 'edit')} />
      {/if}
      <Button label="Try again" onclick={() => open(file)} />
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
    :global(label) {
      width: 140px;
    }
  }
  p {
    flex: 1 1 160px;
    margin: 0;
    color: var(--greenroom-muted);
    font-size: 13px;
  }
</style>
