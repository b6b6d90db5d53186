<script module lang="ts">
  import type { Key } from '@greenroom/tn3270';

  /** Groups of keys, with their labels. */
  const GROUPS: Record<string, Partial<Record<Key, string>>> = {
    Send: {
      Enter: 'Enter',
      Clear: 'Clear',
      Reset: 'Reset',
      Attn: 'Attn',
      PA1: 'PA1',
      PA2: 'PA2',
      PA3: 'PA3',
      SysReq: 'SysReq',
    },
    Function: Object.fromEntries(Array.from({ length: 24 }, (_, index) => [`PF${index + 1}`, `PF${index + 1}`])),
    Edit: {
      Insert: 'Insert',
      Delete: 'Delete',
      Erase: 'Erase',
      EraseEOF: 'Erase EOF',
      DeleteField: 'Erase Field',
      EraseInput: 'Erase Input',
      Dup: 'Dup',
      FieldMark: 'Field Mark',
    },
    Move: {
      Tab: 'Tab',
      BackTab: 'Back Tab',
      Home: 'Home',
      Newline: 'New Line',
      Left: 'Left',
      Up: 'Up',
      Down: 'Down',
      Right: 'Right',
      PreviousWord: 'Prev Word',
      NextWord: 'Next Word',
      FieldEnd: 'Field End',
      CursorSelect: 'Cursor Sel',
    },
  };
</script>

<script lang="ts">
  import { bindingOf } from './keymap.ts';
  import type { Keymap } from './keymap.ts';

  const { keymap, disabled, onpress }: { keymap: Keymap; disabled: boolean; onpress: (key: Key) => void } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (it only keeps the focus in the terminal) -->
<section aria-label="Keypad" inert={disabled} onmousedown={(event) => event.preventDefault()}>
  {#each Object.entries(GROUPS) as [group, labels] (group)}
    <div role="group" aria-label="{group} keys" class={group.toLowerCase()}>
      {#each Object.entries(labels) as [Key, string][] as [key, label] (key)}
        {@const binding = bindingOf(keymap, key)}
        <button type="button" data-key={key} aria-label={label} title={binding} onclick={() => onpress(key)}>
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
    padding: 0;
    border: 1px solid var(--greenroom-line);
    border-radius: 6px;
    background: var(--greenroom-panel);
    color: var(--greenroom-text);
    font: 500 clamp(11px, 3.9cqw, 12px) / 1.15 var(--greenroom-font);
    white-space: nowrap;
    cursor: pointer;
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
</style>
