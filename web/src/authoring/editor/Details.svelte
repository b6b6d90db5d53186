<script lang="ts">
  import { setHeader } from '@greenroom/script';
  import { isProvisional } from '../../data/drafts/title.ts';
  import Field from '../../ui/Field.svelte';
  import type { EditorDocument } from './document.svelte.ts';

  const { doc }: { doc: EditorDocument } = $props();

  let title: HTMLInputElement;

  /** Selects a provisional title, so that typing replaces it. Not on a phone, where that would open the keyboard. */
  export function askForTitle(): void {
    if (doc.editable && isProvisional(doc.title) && matchMedia('(pointer: fine)').matches) {
      title.focus();
      title.select();
    }
  }

  const setter =
    (name: 'title' | 'description') =>
    ({ currentTarget }: { currentTarget: { value: string } }): boolean =>
      doc.edit((script) => setHeader(script, { [name]: currentTarget.value }));
</script>

<div class="details">
  <Field label="Title">
    <input
      bind:this={title}
      value={doc.script?.title ?? ''}
      placeholder={doc.name}
      readonly={!doc.editable}
      onchange={setter('title')}
    />
  </Field>
  <Field label="Description">
    <textarea
      rows="3"
      value={doc.script?.description ?? ''}
      placeholder={doc.editable ? 'What the viewer will learn' : ''}
      readonly={!doc.editable}
      onchange={setter('description')}></textarea>
  </Field>
</div>

<style>
  .details {
    display: grid;
    gap: 10px;
    padding: 12px 14px 14px;
    border-block: 1px solid var(--greenroom-line);
    margin-top: -1px;
  }
  textarea {
    field-sizing: content;
    max-height: 112px;
  }
</style>
