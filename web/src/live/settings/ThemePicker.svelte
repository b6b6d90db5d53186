<!-- Each theme, shown in its own colours. -->
<script lang="ts">
  import { setBy } from '../profile/words.ts';
  import { THEMES } from './labels.ts';
  import { CHOICES } from './settings.ts';
  import type { Settings } from './settings.ts';

  interface Props {
    theme: Settings['theme'];
    lockedBy?: string;
    onpick: (theme: Settings['theme']) => void;
  }

  const { theme, lockedBy, onpick }: Props = $props();
  const group = $props.id();
  const INKS = ['green', 'red', 'blue', 'turquoise', 'yellow', 'pink'];
</script>

<div role="radiogroup" aria-label="Theme" aria-describedby={lockedBy && group}>
  {#each CHOICES.theme as value (value)}
    <label>
      <input
        type="radio"
        name={group}
        disabled={lockedBy !== undefined}
        checked={value === theme}
        onchange={() => onpick(value)}
      />
      <span class="sample" data-screen-theme={value} aria-hidden="true">
        {#each INKS as ink (ink)}<i style:background="var(--greenroom-{ink})"></i>{/each}
      </span>
      {THEMES[value]}
    </label>
  {/each}
</div>
{#if lockedBy}<p id={group} class="greenroom-secondary">{setBy(lockedBy)}</p>{/if}

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(88px, 1fr));
    gap: 10px;
  }
  label {
    position: relative;
    display: grid;
    align-content: start;
    gap: 5px;
    font-size: 12px;
    text-align: center;
  }
  input {
    position: absolute;
    z-index: 1;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  .sample {
    display: grid;
    grid-template-columns: 3fr 2fr;
    gap: 5px;
    padding: 10px 14px;
    border: 1px solid var(--greenroom-line);
    border-radius: 6px;
    background: var(--greenroom-screen);
  }
  i {
    height: 4px;
    border-radius: 2px;
  }
  label:has(:checked) {
    font-weight: 600;
  }
  :checked + .sample {
    outline: 2px solid var(--greenroom-accent);
    outline-offset: 1px;
  }
  label:has(:focus-visible) {
    border-radius: 6px;
    outline: 2px solid var(--greenroom-focus);
    outline-offset: 4px;
  }
  label:has(:disabled) {
    cursor: not-allowed;
  }
  label:has(:disabled:not(:checked)) .sample {
    opacity: 0.4;
  }
</style>
