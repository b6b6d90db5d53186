<!-- The control file as text, for comments and for lines that cannot be read. -->
<script lang="ts">
  import { readControlFile } from '@greenroom/script/multichange';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import type { Plan } from './plan.svelte.ts';

  const { plan, onclose }: { plan: Plan; onclose: () => void } = $props();

  const SHOWN = 20;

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
  <div>
    {#each problems.slice(0, SHOWN) as { line, severity, cause, fix }, index (index)}
      <button type="button" onclick={() => showLine(line)}>
        <strong class={severity}>{line ? `Line ${line}:` : 'The file:'}</strong>
        {cause}
        {fix}
      </button>
    {:else}
      <p>No errors.</p>
    {/each}
    {#if problems.length > SHOWN}<p>And {problems.length - SHOWN} more.</p>{/if}
  </div>
  {#snippet actions()}
    <Button kind="outlined" label="Cancel" onclick={onclose} />
    <Button kind="primary" label="Save the text" onclick={save} />
  {/snippet}
</Dialog>

<style>
  textarea {
    font: 13px / 1.5 var(--greenroom-mono);
  }
  div {
    height: 96px;
    padding: 3px;
    overflow-y: auto;
    font-size: 13px;
  }
  button {
    display: block;
    padding: 3px 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: left;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  .error {
    color: var(--greenroom-danger);
  }
  .warning {
    color: var(--greenroom-warning);
  }
  p {
    margin: 0;
    color: var(--greenroom-muted);
  }
</style>
