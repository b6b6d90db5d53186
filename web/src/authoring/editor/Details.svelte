<script lang="ts">
  import { setHeader } from '@greenroom/script';
  import { isProvisional } from '../../data/drafts/title.ts';
  import Field from '../../ui/Field.svelte';
  import { typedBox } from './typed-box.svelte.ts';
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

  const boxOf = (name: 'title' | 'description'): ReturnType<typeof typedBox> =>
    typedBox(
      doc,
      () => doc.script?.[name] ?? '',
      (script, text) => setHeader(script, { [name]: text }),
    );
</script>

<div class="details">
  <Field label="Title">
    <input bind:this={title} placeholder={doc.name} readonly={!doc.editable} {@attach boxOf('title')} />
  </Field>
  <Field label="Description">
    <textarea
      rows="3"
      placeholder={doc.editable ? 'What the viewer will learn' : ''}
      readonly={!doc.editable}
      {@attach boxOf('description')}></textarea>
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
