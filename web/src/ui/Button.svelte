<script lang="ts">
  import Icon from './Icon.svelte';
  import type { IconName } from './Icon.svelte';

  interface Props {
    label: string;
    icon?: IconName;
    kind?: 'quiet' | 'outlined' | 'primary';
    /** When to show only the icon. 'narrow' depends on the width of the nearest container. */
    iconOnly?: 'always' | 'narrow';
    title?: string;
    /** Makes it a switch. */
    pressed?: boolean;
    /** Dims it. Unlike a disabled button, it keeps the focus. */
    unavailable?: boolean;
    /** A click leaves the focus where it is, as in the terminal. */
    keepFocus?: boolean;
    /** Each click of a double click counts, as for Next. */
    repeats?: boolean;
    onclick: () => void;
  }

  const {
    label,
    icon,
    kind = 'quiet',
    iconOnly,
    title,
    pressed,
    unavailable,
    keepFocus,
    repeats,
    onclick,
  }: Props = $props();
</script>

<button
  type="button"
  class={[kind, iconOnly]}
  title={title ?? (iconOnly && label)}
  aria-label={iconOnly && label}
  aria-pressed={pressed}
  aria-disabled={unavailable}
  data-repeats={repeats || undefined}
  onmousedown={(event) => keepFocus && event.preventDefault()}
  {onclick}
>
  {#if icon}<Icon name={icon} />{/if}
  <span>{label}</span>
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-width: 32px;
    height: 32px;
    padding: 0 10px;
    border: 1px solid transparent;
    border-radius: 6px;
    color: var(--greenroom-muted);
    font: 500 13px / 1 var(--greenroom-font);
    white-space: nowrap;
  }
  .outlined {
    border-color: var(--greenroom-line);
    background: var(--greenroom-panel);
    color: var(--greenroom-text);
  }
  button:hover,
  [aria-pressed='true'] {
    background: var(--greenroom-hover);
    color: var(--greenroom-text);
  }
  .primary,
  .primary:hover {
    padding: 0 14px;
    background: var(--greenroom-accent);
    color: var(--greenroom-on-accent);
    font-weight: 600;
  }
  .primary:hover {
    filter: brightness(1.1);
  }
  [aria-disabled='true'] {
    opacity: 0.4;
    pointer-events: none;
  }
  .always {
    padding: 0;
    span {
      display: none;
    }
  }
  @container (width < 600px) {
    .narrow {
      padding: 0;
      span {
        display: none;
      }
    }
  }
</style>
