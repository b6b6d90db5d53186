<!-- Shows the command line that makes the same changes. -->
<script lang="ts">
  import CopyField from '../share/CopyField.svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { download } from '../../ui/download.ts';
  import Field from '../../ui/Field.svelte';
  import { commandOf } from './command.ts';
  import type { Shell } from './command.ts';
  import type { Plan } from './plan.svelte.ts';

  /** `members` are the file names of the chosen scripts. */
  const { plan, members, onclose }: { plan: Plan; members: readonly string[]; onclose: () => void } = $props();

  let input = $state('');
  let output = $state('');
  let onlyChosen = $state(true);
  let shell = $state<Shell>(navigator.userAgent.includes('Windows') ? 'powershell' : 'posix');

  const options = $derived({
    control: plan.name,
    input: input || 'scripts',
    output: output || 'changed',
    members: onlyChosen ? [...new Set(members)] : [],
  });
  const note = $derived(
    options.input === options.output ? 'This overwrites the scripts.' : 'Add --dry-run for the report alone.',
  );
</script>

<Dialog title="Run it from the command line" width={680} {onclose}>
  <p>This makes the same changes to a folder of script files. Run it where you keep the control file.</p>
  <div class="boxes">
    <Field label="Folder of scripts"><input bind:value={input} placeholder="scripts" spellcheck="false" /></Field>
    <Field label="Folder for the results"><input bind:value={output} placeholder="changed" spellcheck="false" /></Field>
    <Field label="Shell">
      <select bind:value={shell}>
        <option value="posix">bash or zsh</option>
        <option value="powershell">PowerShell</option>
      </select>
    </Field>
  </div>
  {#if members.length > 0}
    <Field label="Only the scripts chosen here"><input type="checkbox" bind:checked={onlyChosen} /></Field>
  {/if}
  <div class="command">
    <CopyField
      label="Command"
      what="command"
      value={commandOf(options, shell)}
      primary
      {note}
      warn={options.input === options.output}
    />
  </div>
  {#snippet actions()}
    <Button
      kind="outlined"
      icon="download"
      label="Download the control file"
      onclick={() => download(plan.name, plan.text)}
    />
  {/snippet}
</Dialog>

<style>
  p,
  .command :global(p) {
    color: var(--greenroom-muted);
    font-size: 13px;
  }
  .boxes {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
    gap: 10px;
  }
  .command :global(.row) {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin-bottom: 6px;
  }
  .command :global(button) {
    justify-self: start;
  }
  .command :global(textarea) {
    font: 13px / 1.5 var(--greenroom-mono);
  }
</style>
