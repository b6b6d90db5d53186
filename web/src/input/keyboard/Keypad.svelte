<script lang="ts">
  import type { Key } from '@greenroom/tn3270';
  import { KEY_GROUPS } from '../keymap/key-groups.ts';
  import { bindingOf } from '../keymap/keymap.ts';
  import type { Keymap } from '../keymap/keymap.ts';

  const { keymap, disabled, onpress }: { keymap: Keymap; disabled: boolean; onpress: (key: Key) => void } = $props();

  const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

  /** The keypad is one stop for Tab, and the arrow keys move within it. */
  function move(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    const buttons = [...event.currentTarget.querySelectorAll('button')];
    const from = event.target as HTMLButtonElement;
    let to = buttons.at((buttons.indexOf(from) + step) % buttons.length);
    if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      // The rows differ with the room, so the layout tells which key is nearest.
      const down = (key: HTMLElement): number => (key.offsetTop - from.offsetTop) * step;
      const across = (key: HTMLElement): number => Math.abs(key.offsetLeft - from.offsetLeft);
      to = buttons.filter((key) => down(key) > 0).sort((a, b) => down(a) - down(b) || across(a) - across(b))[0];
    }
    to?.focus();
  }

  let stop = $state<Key>('Enter');
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (it keeps the focus in the terminal, and hears its buttons' keys) -->
<section aria-label="Keypad" inert={disabled} onmousedown={(event) => event.preventDefault()} onkeydown={move}>
  {#each Object.entries(KEY_GROUPS) as [group, labels] (group)}
    <div role="group" aria-label="{group} keys" class={group.toLowerCase()}>
      {#each Object.entries(labels) as [Key, string][] as [key, label] (key)}
        {@const binding = bindingOf(keymap, key)}
        <button
          type="button"
          data-key={key}
          data-repeats={group === 'Move' || group === 'Edit' || undefined}
          aria-label={label}
          title={binding}
          tabindex={key === stop ? 0 : -1}
          onfocus={() => (stop = key)}
          onclick={() => onpress(key)}
        >
          {label}
          <kbd aria-hidden="true">{binding}</kbd>
        </button>
      {/each}
    </div>
  {/each}
  <p><kbd>{bindingOf(keymap, 'Leave')}</kbd>, then <kbd>Tab</kbd>, leaves the terminal.</p>
</section>

<style>
  section {
    container-type: inline-size;
    display: flex;
    flex-direction: column;
    gap: 12px;
    height: 100%;
    padding: 10px;
    overflow-y: auto;
    scrollbar-width: thin;
    user-select: none;
  }
  [inert] {
    opacity: 0.4;
  }
  div {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 4px;
  }
  button {
    display: grid;
    place-content: center;
    gap: 2px;
    height: clamp(36px, 5.7cqh, 54px);
    border: 1px solid var(--greenroom-line);
    border-radius: 6px;
    background: var(--greenroom-panel);
    color: var(--greenroom-text);
    font: 500 clamp(11px, 3.9cqw, 12px) / 1.15 var(--greenroom-font);
    white-space: nowrap;
    touch-action: manipulation;
  }
  button:hover {
    background: var(--greenroom-hover);
  }
  button:active {
    border-color: var(--greenroom-accent);
  }
  [data-key='Enter'] {
    border-color: var(--greenroom-accent);
    color: var(--greenroom-accent);
  }
  kbd {
    color: var(--greenroom-muted);
    font: 10px / 1.15 var(--greenroom-font);
  }
  p {
    margin: auto 0 0;
    color: var(--greenroom-muted);
    font-size: 11.5px;
    text-align: center;
    kbd {
      color: var(--greenroom-text);
      font: inherit;
    }
  }
  @container (width >= 330px) {
    .function {
      grid-template-columns: repeat(6, minmax(0, 1fr));
    }
  }
  @container (width >= 560px) {
    .send,
    .edit {
      grid-template-columns: repeat(8, minmax(0, 1fr));
    }
    .move {
      grid-template-columns: repeat(6, minmax(0, 1fr));
    }
  }
  @container (width >= 680px) {
    .function {
      grid-template-columns: repeat(12, minmax(0, 1fr));
    }
  }
  /* A phone has no keys for these. */
  @media (hover: none), (width < 620px) {
    kbd,
    p {
      display: none;
    }
  }
  /* Above a soft keyboard there is room for two rows, which scroll sideways. */
  @container keys (height < 170px) {
    section {
      display: grid;
      grid-template: repeat(2, minmax(0, 48px)) / repeat(3, max-content);
      gap: 4px;
      padding: 4px;
      overflow: auto hidden;
    }
    div {
      display: flex;
    }
    .function {
      grid-area: 2 / 1 / auto / -1;
    }
    .edit {
      order: 1;
    }
    button {
      min-width: 46px;
      height: auto;
      padding: 0 6px;
    }
    kbd,
    p {
      display: none;
    }
  }
</style>
