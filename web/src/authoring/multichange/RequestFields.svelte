<!-- The boxes that one kind of request has. -->
<script lang="ts">
  import Field from '../../ui/Field.svelte';
  import RequestInput from './RequestInput.svelte';
  import type { Faults, Form, Spot, SwitchName, TextName } from './form.ts';
  import { isAboutArea, isAboutInput } from './kinds.ts';

  interface Props {
    form: Form;
    faults: Faults;
    readOnly: boolean;
    /** Other requests already name inputs by position or by number, and all must do the same. */
    styleIsFixed: boolean;
    /** The names that ADD-SCRIPT can take. */
    scripts: readonly string[];
  }

  let { form = $bindable(), faults, readOnly, styleIsFixed, scripts }: Props = $props();

  const { kind } = $derived(form);
  const erases = $derived(kind === 'ERASE-INTERACTION');
</script>

{#snippet text(name: TextName, label: string, hint?: string)}
  <RequestInput {label} {hint} fault={faults[name]} bind:value={form[name]} />
{/snippet}

{#snippet number(name: TextName, label: string, placeholder?: string)}
  <RequestInput {label} {placeholder} numeric fault={faults[name]} bind:value={form[name]} />
{/snippet}

{#snippet position(spot: Spot, placeholder?: string)}
  {@render number(`${spot}Row`, 'Row', placeholder)}
  {@render number(`${spot}Column`, 'Column', placeholder)}
{/snippet}

{#snippet input(spot: 'location' | 'target', placeholder?: string)}
  {#if form.style === 'number'}
    {@render number(`${spot}Number`, 'Input number', placeholder)}
  {:else}
    {@render position(spot, placeholder)}
  {/if}
{/snippet}

{#snippet toggle(name: SwitchName, label: string, hint?: string)}
  <div class="wide"><Field {label} {hint}><input type="checkbox" bind:checked={form[name]} /></Field></div>
{/snippet}

{#if erases}
  <fieldset disabled={readOnly}>
    <legend>Which steps</legend>
    {@render text('data', 'Data ID', 'Text on the screens to erase. Case-sensitive.')}
    {@render position('data', 'Any')}
  </fieldset>
{/if}
<fieldset disabled={readOnly}>
  <legend>{erases ? 'Only on these screens (optional)' : 'Which screens'}</legend>
  {@render text('screen', 'Screen ID', 'Text that only these screens have. Case-sensitive.')}
  {@render position('screen', 'Any')}
</fieldset>
{#if isAboutArea(kind) || isAboutInput(kind)}
  <fieldset disabled={readOnly}>
    <legend>Location</legend>
    {#if isAboutArea(kind)}
      {@render position('location')}
      {@render number('length', 'Length')}
    {:else}
      {@render input('location')}
      <div class="wide">
        <Field
          label="Name fields by their number"
          hint={styleIsFixed ? 'All requests must name fields in the same way.' : undefined}
        >
          <input
            type="checkbox"
            disabled={styleIsFixed}
            bind:checked={() => form.style === 'number', (on) => (form.style = on ? 'number' : 'position')}
          />
        </Field>
      </div>
    {/if}
  </fieldset>
{/if}
<fieldset disabled={readOnly}>
  <legend>The change</legend>
  {#if kind === 'MODIFY-CONSTANT'}
    {@render text('value', 'Old text', 'Leave it empty to replace whatever is there.')}
    {@render text('to', 'New text')}
  {:else if kind === 'ADD-INPUT'}
    {@render text('value', 'Text to type')}
  {:else if isAboutInput(kind)}
    {@render text('value', 'Only where this was typed', 'Leave it empty for whatever was typed.')}
    {#if kind === 'REPLACE-INPUT'}{@render text('to', 'Type this instead')}{/if}
  {:else if kind === 'ADD-FIELD'}
    <div>
      <Field label="Field type">
        <select bind:value={form.type}>
          <option value="input">Input</option>
          <option value="output">Output (a label)</option>
        </select>
      </Field>
    </div>
    <div>
      <Field label="Intensity">
        <select bind:value={form.intensity}>
          <option value="normal">Normal</option>
          <option value="high">Bright</option>
          <option value="dark">Hidden</option>
        </select>
      </Field>
    </div>
    {#if form.type === 'output'}{@render text('value', 'Text to show')}{/if}
    {@render toggle('endMarker', 'End marker', 'Without it, the field runs on to the next one.')}
    {#if form.type === 'input'}
      {#if form.endMarker}{@render toggle('autoSkip', 'Auto-skip', 'When it is full, the cursor jumps on.')}{/if}
      {@render toggle('numeric', 'Numbers only')}
    {/if}
    {@render toggle('mdt', 'Set MDT', 'It goes to the host even when it is not typed in.')}
    {@render toggle('overlap', 'Allow it to cover other fields')}
  {:else if kind === 'DELETE-FIELD'}
    {@render text('value', 'Filler', 'Text to show in its place, if any.')}
    {@render toggle('stopper', 'Delete its end marker too')}
    {@render toggle('overlay', 'Delete other fields that start inside it', 'Otherwise they reject the request.')}
  {:else if kind === 'ADD-SCRIPT'}
    <RequestInput label="Script to add" choices={scripts} fault={faults.script} bind:value={form.script} />
  {:else}
    {@render toggle('pause', 'Pause there instead')}
    {@render toggle('outputOnly', 'Erase only the screen', 'What was typed on it stays.')}
  {/if}
</fieldset>
{#if kind === 'MOVE-INPUT' || kind === 'REPLACE-INPUT'}
  <fieldset disabled={readOnly}>
    <legend>New location{kind === 'REPLACE-INPUT' ? ' (optional)' : ''}</legend>
    {@render input('target', kind === 'REPLACE-INPUT' ? 'Same' : undefined)}
  </fieldset>
{/if}
<fieldset disabled={readOnly}>{@render text('description', 'Description (optional)')}</fieldset>

<style>
  fieldset {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 8px;
  }
  /* Disabled fields are not dimmed, so that a browsed request is easy to read. */
  fieldset:disabled :global(label :disabled) {
    border-color: var(--greenroom-line);
    background: none;
    opacity: 1;
  }
  legend {
    margin-bottom: 4px;
    color: var(--greenroom-muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  div {
    flex: 1 1 0;
  }
  .wide {
    flex-basis: 100%;
  }
</style>
