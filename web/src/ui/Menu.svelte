<!-- A button that opens a short list of actions and switches. -->
<script module lang="ts">
  export interface MenuItem {
    readonly label: string;
    /** The command or key that does the same. */
    readonly hint?: string;
    /** Makes it a switch. */
    readonly on?: boolean;
    run(): void;
  }
</script>

<script lang="ts">
  import Icon from './Icon.svelte';

  const { items, opens = 'up' }: { items: readonly MenuItem[]; opens?: 'up' | 'down' } = $props();

  let open = $state(false);
  let opener: HTMLElement;

  function close(): void {
    open = false;
    opener.focus();
  }

  function keydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Escape: 0 }[event.key];
    if (!open || step === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    if (step === 0) return close();
    const buttons = [...event.currentTarget.querySelectorAll('button')];
    buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)?.focus();
  }

  function focusout(event: FocusEvent & { currentTarget: HTMLElement }): void {
    if (!event.currentTarget.contains(event.relatedTarget as Node | null)) open = false;
  }
</script>

<!-- svelte-ignore a11y_no_static_element_interactions (it handles the key events of the buttons inside) -->
<div class="menu" tabindex="-1" onkeydown={keydown} onfocusout={focusout}>
  <button
    class="opener"
    aria-label="More"
    title="More"
    aria-expanded={open}
    bind:this={opener}
    onclick={() => (open = !open)}
  >
    <Icon name="more" />
  </button>
  <div class="items greenroom-card" class:down={opens === 'down'} hidden={!open}>
    {#each items as { label, hint, on, run } (label)}
      <button
        aria-pressed={on}
        onclick={() => {
          close();
          run();
        }}
      >
        {label} <kbd aria-hidden="true">{hint}</kbd>
      </button>
    {/each}
  </div>
</div>

<style>
  .menu {
    position: relative;
    outline: 0;
  }
  button {
    display: flex;
    align-items: center;
    min-height: 32px;
    border-radius: 6px;
    color: var(--greenroom-text);
    font: 13px var(--greenroom-font);
    white-space: nowrap;
  }
  button:hover,
  [aria-expanded='true'] {
    background: var(--greenroom-hover);
  }
  .opener {
    justify-content: center;
    width: 32px;
    color: var(--greenroom-muted);
    :global(svg) {
      stroke-width: 2;
    }
  }
  .items {
    position: absolute;
    right: 0;
    bottom: calc(100% + 6px);
    z-index: 2;
    max-height: calc(100cqh - 56px);
    padding: 6px;
    overflow: auto;
    box-shadow: 0 8px 24px var(--greenroom-shadow);
    button {
      width: 100%;
      padding: 0 10px 0 8px;
    }
    &:has([aria-pressed]) button::before {
      width: 7px;
      height: 7px;
      margin-right: 9px;
      border-radius: 50%;
      content: '';
    }
    [aria-pressed='false']::before {
      border: 1px solid var(--greenroom-muted);
    }
    [aria-pressed='true']::before {
      border: 3.5px solid var(--greenroom-accent);
    }
  }
  .down {
    inset: calc(100% + 6px) 0 auto auto;
    z-index: 10;
  }
  kbd {
    margin-left: auto;
    padding-left: 28px;
    color: var(--greenroom-muted);
    font: 12px var(--greenroom-mono);
  }
  @media (pointer: coarse) {
    .items button {
      min-height: 40px;
    }
  }
</style>
