<!-- The options that most transfers leave alone. -->
<script lang="ts">
  import { BUFFER_SIZES } from '@greenroom/tn3270/transfer';
  import Field from '../../ui/Field.svelte';
  import type { Choices } from './choices.ts';

  let { choices = $bindable() }: { choices: Choices } = $props();
</script>

<details>
  <summary>Record format and other options</summary>
  <div class="options">
    {#if choices.direction === 'send' && choices.system !== 'cics'}
      <Field label="Record format">
        <select bind:value={choices.recordFormat}>
          <option value={undefined}>Default</option>
          <option value="F">Fixed</option>
          <option value="V">Variable</option>
          <option value="U" disabled={choices.system === 'vm'}>Undefined</option>
        </select>
      </Field>
      <Field label="Record length">
        <input type="number" min="1" max="65535" placeholder="Default" bind:value={choices.recordLength} />
      </Field>
      {#if choices.system === 'tso'}
        <Field label="Block size">
          <input type="number" min="1" max="32760" placeholder="Default" bind:value={choices.blockSize} />
        </Field>
      {/if}
    {/if}
    <Field label="Buffer size" hint="Some hosts drop the session above {BUFFER_SIZES.usual}.">
      <input type="number" required min={BUFFER_SIZES.least} max={BUFFER_SIZES.most} bind:value={choices.bufferSize} />
    </Field>
    <div class="wide">
      <Field label="Other options" hint="Added to the command, as NOTRUNC or SPACE(5,1) TRACKS.">
        <input spellcheck="false" autocomplete="off" bind:value={choices.options} />
      </Field>
    </div>
    {#if choices.direction === 'send'}
      <Field label="Append to the host file"><input type="checkbox" bind:checked={choices.append} /></Field>
    {/if}
  </div>
</details>

<style>
  summary {
    width: fit-content;
    font-size: 13px;
    font-weight: 500;
    cursor: pointer;
  }
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(130px, 1fr));
    gap: 12px;
    margin-top: 12px;
  }
  .wide {
    grid-column: span 2;
  }
</style>
