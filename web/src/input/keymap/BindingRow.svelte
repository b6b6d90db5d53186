<!-- One action in the keymap editor: its chords, and a button that listens for one more. -->
<script lang="ts">
  import { capsOf, chordOf, isModifier, LoneModifier, makesText } from './keymap.ts';
  import Icon from '../../ui/Icon.svelte';

  interface Props {
    name: string;
    chords: readonly string[];
    locked: boolean;
    /** Returns whether the chord was taken. If not, the row goes on listening. */
    onadd: (chord: string) => boolean;
    onremove: (chord: string) => void;
    onrefuse: (reason: string) => void;
  }

  const { name, chords, locked, onadd, onremove, onrefuse }: Props = $props();

  const LEAVING = ['Escape', 'Tab', 'Shift+Tab'];

  const lone = new LoneModifier();
  let listening = $state(false);
  /** The key by which the user last left the listening button, in case it was meant as the binding. */
  let leftBy = $state<string>();
  let adder = $state<HTMLButtonElement>();

  function keydown(event: KeyboardEvent): void {
    if (!listening) return;
    lone.down(event);
    const chord = chordOf(event);
    const leaves = LEAVING.includes(chord);
    // Tab goes on to move the focus, but Esc must not close the dialog.
    if (!leaves || event.key === 'Escape') event.preventDefault();
    if (leaves) return void ([listening, leftBy] = [false, chord]);
    // A repeat is the Enter that pressed this button, still held.
    if (isModifier(event) || event.repeat) return;
    if (makesText(event)) onrefuse('That chord types a character on this keyboard.');
    else listening = !onadd(chord);
  }

  function keyup(event: KeyboardEvent): void {
    if (!listening) return;
    event.preventDefault();
    if (lone.up(event)) listening = !onadd(event.code);
    else if (event.code === 'Space') listening = false;
  }
</script>

<li>
  <span class="name">{name}</span>
  <span class="chords">
    {#if locked}
      {#each chords as chord (chord)}<kbd>{capsOf(chord)}</kbd>{/each}
    {:else}
      {#each chords as chord (chord)}
        <button
          type="button"
          class="chord"
          aria-label="Remove {capsOf(chord)} from {name}"
          title="Remove"
          onclick={() => {
            adder?.focus();
            onremove(chord);
          }}
        >
          {capsOf(chord)}<Icon name="close" size={11} />
        </button>
      {/each}
      {#if leftBy && !chords.includes(leftBy)}
        {@const chord = leftBy}
        <button type="button" class="offer" onclick={() => (adder?.focus(), onadd(chord), (leftBy = undefined))}>
          Use {capsOf(chord)} for this
        </button>
      {/if}
      <button
        bind:this={adder}
        type="button"
        class="add"
        class:listening
        aria-label={listening ? `Press the keys for ${name}, or Esc to cancel` : `Add a key for ${name}`}
        onclick={() => {
          // Safari does not focus a button on a click.
          adder?.focus();
          listening = !listening;
          leftBy = undefined;
        }}
        onkeydown={keydown}
        onkeyup={keyup}
        onblur={() => (listening = false)}
      >
        {#if listening}Press keys, or Esc to cancel{:else}<Icon name="M8 3v10M3 8h10" size={13} />{/if}
      </button>
    {/if}
  </span>
</li>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(88px, 28%) minmax(0, 1fr);
    gap: 8px;
    padding: 5px 0;
    border-top: 1px solid var(--greenroom-line);
    font-size: 13px;
  }
  .name {
    padding-top: 4px;
  }
  .chords {
    display: flex;
    flex-wrap: wrap;
    gap: 5px;
  }
  button,
  kbd {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-width: 26px;
    height: 26px;
    padding: 0 6px;
    border: 1px solid transparent;
    border-radius: 5px;
    color: var(--greenroom-muted);
    font: 12px var(--greenroom-font);
    white-space: nowrap;
  }
  kbd,
  .chord {
    padding-left: 8px;
    border-color: var(--greenroom-line);
    background: var(--greenroom-page);
    color: var(--greenroom-text);
    :global(svg) {
      color: var(--greenroom-muted);
    }
  }
  button:hover {
    background: var(--greenroom-hover);
  }
  .offer {
    order: 1;
    text-decoration: underline;
  }
  .listening {
    border: 1px dashed;
    color: var(--greenroom-accent);
  }
</style>
