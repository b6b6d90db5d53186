<!-- The control file as text, for comments and for lines that cannot be read. -->
<script lang="ts">
  import { readControlFile } from '@greenroom/script/multichange';
  import ProblemList from '../editor/text/ProblemList.svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import type { Plan } from './plan.svelte.ts';

  const { plan, onclose }: { plan: Plan; onclose: () => void } = $props();

  // svelte-ignore state_referenced_locally (Cancel goes back to it)
  const opened = { name: plan.name, text: plan.text };
  /** A text box gives every line end as a line feed. */
  const ending = /\r\n?/.exec(opened.text)?.[0] ?? '\n';

  let isTyped = false;
  let box: HTMLTextAreaElement;

  const { problems } = $derived(readControlFile(plan.text));

  function showLine(line = 1): void {
    const lines = box.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    box.focus();
  }

  /** The text is kept as it is typed, so that Esc, Back or a reload loses nothing. */
  function keep(typed: string): void {
    const text = typed.replaceAll('\n', ending);
    if (isTyped) plan.amend(text);
    else plan.replace({ name: plan.name, text });
    isTyped = true;
  }

  function cancel(): void {
    if (isTyped) plan.replace(opened);
    onclose();
  }
</script>

<Dialog title={plan.name} width={920} {onclose}>
  <Field label="Control file" hint="One request a line. A line that starts with * is a comment.">
    <textarea
      bind:this={box}
      bind:value={() => plan.text.replace(/\r\n?/g, '\n'), keep}
      rows="12"
      spellcheck="false"
      autocapitalize="off"></textarea>
  </Field>
  <div><ProblemList {problems} onpick={showLine} /></div>
  {#snippet actions()}
    <Button kind="outlined" label="Cancel" onclick={cancel} />
    <Button kind="primary" label="Save the text" onclick={onclose} />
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
