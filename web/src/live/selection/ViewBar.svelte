<!-- What can be done with a selection or an earlier screen. It lies over the status line, so that it hides no cell. -->
<script lang="ts">
  import { counted } from '@greenroom/script/counted';
  import type { Command } from '../../input/keymap/commands.ts';
  import { bindingOf } from '../../input/keymap/keymap.ts';
  import type { Keymap } from '../../input/keymap/keymap.ts';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';
  import { turnedOff } from '../profile/words.ts';
  import Button from '../../ui/Button.svelte';
  import type { IconName } from '../../ui/Icon.svelte';
  import { stripsOf } from '../model/selection.ts';

  /** `onused` can take the focus back, since a button may vanish when pressed. */
  const { model, keymap, onused }: { model: TerminalModel; keymap: Keymap; onused: () => void } = $props();

  const { view } = $derived(model);
  const strips = $derived(
    view.selection ? stripsOf(view.past?.image ?? model.image, view.selection, model.settings.streamSelection) : [],
  );

  function titleOf(words: string, command: Command): string {
    const binding = bindingOf(keymap, command);
    return binding ? `${words} (${binding})` : words;
  }

  const using = (action: () => void) => (): void => {
    action();
    onused();
  };
</script>

{#snippet button(command: Command, label: string, words: string, icon?: IconName, unavailable?: boolean)}
  <Button
    {label}
    {icon}
    {unavailable}
    iconOnly={icon && 'always'}
    title={titleOf(words, command)}
    keepFocus
    repeats={command.startsWith('Scroll')}
    onclick={using(() => model.commands.run(command))}
  />
{/snippet}

{#if strips.length > 0}
  <div role="group" aria-label="Selection">
    <span role="status" title="Rows × columns">{strips.length} × {Math.max(...strips.map(({ width }) => width))}</span>
    {#if model.profile.isOff('copying')}
      <span>{turnedOff('copying')}</span>
    {:else}
      {@render button('Copy', 'Copy', 'Copy')}
      {@render button('CopyAppend', 'Append', 'Add to what you last copied')}
      {@render button('CopyTable', 'Copy as table', 'Copy for a spreadsheet')}
    {/if}
  </div>
{:else if view.past}
  {@const { back, count } = view.past}
  <div class="past" role="group" aria-label="Back-scroll">
    <span role="status">{back} of {counted(count, 'screen')} back</span>
    {@render button('ScrollBack', 'Earlier screen', 'Earlier screen', 'back', back === count)}
    {@render button('ScrollForward', 'Later screen', 'Later screen', 'forward')}
    <Button label="Back to live" keepFocus onclick={using(() => view.reset())} />
  </div>
{/if}

<style>
  div {
    position: absolute;
    inset: 0 0 0 auto;
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 0 4px 0 14px;
    border: solid var(--greenroom-line);
    border-width: 1px 0 0 1px;
    background: var(--greenroom-panel);
    font-size: 12.5px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;

    :global(button) {
      height: 26px;
      color: var(--greenroom-text);
    }
  }
  span {
    margin-right: auto;
    padding-right: 8px;
    color: var(--greenroom-muted);
  }
  .past span {
    color: var(--greenroom-warning);
    font-weight: 600;
  }
  @container (width < 600px) {
    div {
      left: 0;
      border-left: 0;
    }
  }
</style>
