<script lang="ts">
  import { setHeader } from '@greenroom/script';
  import { isProvisional } from '../../data/drafts/title.ts';
  import Field from '../../ui/Field.svelte';
  import type { Work } from './work.svelte.ts';

  const { work }: { work: Work } = $props();

  let title: HTMLInputElement;

  /** Selects a title that the author has yet to give, so that typing replaces it. A phone would raise its keyboard. */
  export function askForTitle(): void {
    if (work.editable && isProvisional(work.title) && matchMedia('(pointer: fine)').matches) {
      title.focus();
      title.select();
    }
  }

  const setter =
    (name: 'title' | 'description') =>
    ({ currentTarget }: { currentTarget: { value: string } }): boolean =>
      work.edit((script) => setHeader(script, { [name]: currentTarget.value }));
</script>

<div class="details">
  <Field label="Title">
    <input
      bind:this={title}
      value={work.script?.title ?? ''}
      placeholder={work.name}
      readonly={!work.editable}
      onchange={setter('title')}
    />
  </Field>
  <Field label="Description">
    <textarea
      rows="3"
      value={work.script?.description ?? ''}
      placeholder={work.editable ? 'What the viewer will learn' : ''}
      readonly={!work.editable}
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
