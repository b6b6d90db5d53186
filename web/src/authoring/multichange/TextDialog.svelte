<!-- The control file as text, for comments and for lines that cannot be read. -->
<script lang="ts">
  import { readControlFile } from '@greenroom/script/multichange';
  import ProblemList from '../editor/text/ProblemList.svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import type { Plan } from './plan.svelte.ts';

  const { plan, onclose }: { plan: Plan; onclose: () => void } = $props();

  let text = $derived(plan.text);
  let box: HTMLTextAreaElement;

  const { problems } = $derived(readControlFile(text));

  function showLine(line = 1): void {
    const lines = box.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    box.focus();
  }

  function save(): void {
    // A text box gives every line end as a line feed.
    const ending = /\r\n?/.exec(plan.text)?.[0] ?? '\n';
    if (text !== plan.text) plan.replace({ name: plan.name, text: text.replaceAll('\n', ending) });
    onclose();
  }
</script>

<Dialog title={plan.name} width={920} {onclose}>
  <Field label="Control file" hint="One request a line. A line that starts with * is a comment.">
    <textarea bind:this={box} bind:value={text} rows="12" spellcheck="false" autocapitalize="off"></textarea>
  </Field>
  <div><ProblemList {problems} onpick={showLine} /></div>
  {#snippet actions()}
    <Button kind="outlined" label="Cancel" onclick={onclose} />
    <Button kind="primary" label="Save the text" onclick={save} />
  {/snippet}
</Dialog>

<style>
  textarea {
    font: 13px / 1.5 var(--greenroom-mono);
  }
  /* One height, so that the dialog does not move as errors come and go. */
  div {
    height: min(132px, 20dvh);
  }
</style>
