<script lang="ts">
  import type { ThinkTime } from '@greenroom/demo';
  import { formatTime, parsePercent, parseTime, pcKeyOf, ZOOM_KEYS } from '@greenroom/demo/options';
  import type { DemoOptions } from '@greenroom/demo/options';
  import Field from '../../ui/Field.svelte';
  import { onEnter } from '../../ui/keys.ts';

  let { options = $bindable(), onenter }: { options: DemoOptions; onenter: () => void } = $props();

  const THINK_TIME_OPTIONS = [
    [1, 'Interactive', 'Each screen waits for you.'],
    [2, 'Full speed', 'No waiting at all.'],
    [3, 'Recorded think time', 'As fast as it was done.'],
    [4, 'Think time below', 'The same time for each input.'],
  ] as const;
  const id = $props.id();

  let time = $state(formatTime(options.thinkTime.time));
  let percent = $state(String(options.thinkTime.percent));
  let form: HTMLFormElement;

  const { option } = $derived(options.thinkTime);
  const badTime = $derived(option === 4 && parseTime(time) === undefined);
  const badPercent = $derived(option >= 3 && parsePercent(percent) === undefined);

  /** Puts the focus on a field that is wrong. */
  export function check(): boolean {
    form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    return !badTime && !badPercent;
  }

  const submit = onEnter(() => check() && onenter());
  const change = (changes: Partial<DemoOptions>): void => void (options = { ...options, ...changes });
  const think = (changes: Partial<ThinkTime>): void => change({ thinkTime: { ...options.thinkTime, ...changes } });

  function setTime(text: string): void {
    time = text;
    think({ time: parseTime(text) ?? options.thinkTime.time });
  }

  function setPercent(text: string): void {
    percent = text;
    think({ percent: parsePercent(text) ?? options.thinkTime.percent });
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (the key comes from the fields inside) -->
<form
  aria-label="Demo options"
  bind:this={form}
  onsubmit={(event) => event.preventDefault()}
  onkeydown={(event) => event.target instanceof HTMLInputElement && submit(event)}
>
  <fieldset>
    <legend>Display</legend>
    <Field label="Begin demo in pop-up mode">
      <input type="checkbox" bind:checked={() => options.popups, (popups) => change({ popups })} />
    </Field>
    <Field label="Begin demo in zoom mode" hint="Without the title, command and status lines.">
      <input type="checkbox" bind:checked={() => options.zoom, (zoom) => change({ zoom })} />
    </Field>
    <Field label="Zoom key">
      <select bind:value={() => options.zoomKey, (zoomKey) => change({ zoomKey })}>
        {#each ZOOM_KEYS as key (key)}<option value={key}>PF{key} ({pcKeyOf(key)})</option>{/each}
      </select>
    </Field>
  </fieldset>
  <fieldset>
    <legend>Think time</legend>
    {#each THINK_TIME_OPTIONS as [number, label, hint] (number)}
      <Field label="{number}  {label}" {hint}>
        <input type="radio" name={id} checked={option === number} onchange={() => think({ option: number })} />
      </Field>
    {/each}
    <div class="figures">
      <Field label="Time (ss th)">
        <input bind:value={() => time, setTime} inputmode="decimal" disabled={option !== 4} aria-invalid={badTime} />
      </Field>
      <Field label="Percent">
        <input
          bind:value={() => percent, setPercent}
          inputmode="numeric"
          disabled={option < 3}
          aria-invalid={badPercent}
        />
      </Field>
    </div>
    <p aria-live="polite">
      {#if badTime}Give seconds and hundredths, as in 01 50.{:else if badPercent}Give a percentage from 0 to 999.{/if}
    </p>
  </fieldset>
</form>

<style>
  form {
    display: grid;
    gap: 22px;
  }
  fieldset {
    display: grid;
    gap: 6px;
  }
  legend {
    margin-bottom: 8px;
    font-size: 14px;
    font-weight: 600;
  }
  .figures {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
    margin-top: 4px;
  }
  p {
    min-height: 18px;
    color: var(--greenroom-danger);
    font-size: 12px;
  }
</style>
