<!-- SCUT [nn] [BOX], as a form. -->
<script module lang="ts">
  export interface CutSource {
    /** How many screens there are to cut, up to the one on display. */
    readonly available: number;
    /** Cuts this many, ending with the one on display. Rejects with a message for the user, also if only the copy fails. */
    cut(count: number, options: { box: boolean }): Promise<unknown>;
  }
</script>

<script lang="ts">
  import { counted } from '@greenroom/demo';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import { onEnter } from '../../ui/keys.ts';

  interface Props {
    source: CutSource;
    /** Runs an action, and shows its message or its error. */
    attempt: (action: () => Promise<string>) => void;
  }

  const { source, attempt }: Props = $props();
  const id = $props.id();

  let wanted = $state<number | null>(1);
  let box = $state(false);

  async function cut(): Promise<string> {
    const count = Math.min(Math.max(1, Math.trunc(wanted ?? 1)), source.available);
    wanted = count;
    await source.cut(count, { box });
    return count === 1 ? 'Cut the screen on display.' : `Cut the last ${count} screens.`;
  }

  const cutOnEnter = onEnter(() => attempt(cut));
</script>

<div class="form">
  <div class="count">
    <span aria-hidden="true">Take the last</span>
    <Field label="Screens to cut" hideLabel>
      <input
        type="number"
        min="1"
        max={source.available}
        aria-describedby={id}
        bind:value={wanted}
        onkeydown={cutOnEnter}
      />
    </Field>
    <span {id}>of {counted(source.available, 'screen')}</span>
  </div>
  <Field label="In a box"><input type="checkbox" bind:checked={box} onkeydown={cutOnEnter} /></Field>
  <span class="last"><Button label="Cut" kind="primary" onclick={() => attempt(cut)} /></span>
</div>

<style>
  .form {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px 16px;
    font-size: 13px;
  }
  .count {
    display: grid;
    grid-template-columns: auto 68px auto;
    align-items: center;
    gap: 8px;
  }
  .last {
    margin-left: auto;
  }
</style>
