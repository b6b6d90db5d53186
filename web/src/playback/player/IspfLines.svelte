<!-- The title, command and status lines above the screen. -->
<script lang="ts">
  import { startsWithCommand } from '@greenroom/demo';
  import { onEnter } from '../../ui/keys.ts';
  import type { Destination } from './screen-typing.svelte.ts';

  interface Props {
    zoomKey: number;
    /** The first row in view, and the rows that the screen has. */
    line: number;
    rows: number;
    status: string;
    /** The text of the Scroll field. */
    scroll: string;
    /** Whether this text is shown as dots. */
    conceals: (text: string) => boolean;
    /** Resolves to false for a command that was refused, which then stays on the line to be corrected. */
    onenter: (command: string) => Promise<boolean>;
    /** The viewer has clicked or tapped the command line. */
    onpoint: () => void;
  }

  let { zoomKey, line, rows, status, scroll = $bindable(), conceals, onenter, onpoint }: Props = $props();

  const VERBATIM = { autocomplete: 'off', autocapitalize: 'off', autocorrect: 'off', spellcheck: false } as const;

  let input: HTMLInputElement;
  let scrollInput: HTMLInputElement;
  let refused = $state(false);
  let concealed = $state(false);

  /** Where a narrow player breaks the status line. */
  const modesAt = $derived(status.indexOf('Journal'));

  export function focus(): void {
    input.focus();
  }

  export const isEmpty = (): boolean => input.value === '';

  export function clear(): void {
    [input.value, refused, concealed] = ['', false, false];
  }

  /** Undefined for a key that is pressed in neither field. */
  export function destinationOf({ target, key }: KeyboardEvent): Destination | undefined {
    if (target !== input && target !== scrollInput) return undefined;
    const { value, selectionStart, selectionEnd } = target as HTMLInputElement;
    const after = value.slice(0, selectionStart!) + key + value.slice(selectionEnd!);
    return { field: target === input ? 'command' : 'scroll', before: value, after };
  }

  /** Refused text that is no command at all must not keep Enter and the arrows from stepping through the demo. */
  function dropRefusedText({ key }: KeyboardEvent): void {
    const isSelected = input.selectionStart === 0 && input.selectionEnd === input.value.length;
    const steps = key === 'Enter' || key === 'ArrowRight' || key === 'ArrowLeft';
    if (refused && isSelected && steps && !startsWithCommand(input.value)) clear();
  }

  async function submit(): Promise<void> {
    const command = input.value;
    clear();
    refused = !(await onenter(command)) && input.value === '';
    if (!refused) return;
    input.value = command;
    input.select();
  }
</script>

<div class="lines">
  <p class="title">
    <span>ZOOM:F{zoomKey}</span> <i></i> <b>SessionDemo</b> <i></i> <span>LINE {line} OF {rows}</span>
  </p>
  <div class="entry">
    <label class="command" onpointerdown={onpoint}>
      <span>Command <span aria-hidden="true">===></span></span>
      <input
        bind:this={input}
        {...VERBATIM}
        enterkeyhint="go"
        placeholder="HELP lists the commands"
        aria-invalid={refused}
        class:concealed
        oninput={() => ([refused, concealed] = [false, conceals(input.value)])}
        onkeydowncapture={dropRefusedText}
        onkeydown={onEnter(submit)}
      />
    </label>
    <label class="scroll">
      <span>Scroll <span aria-hidden="true">===></span></span>
      <input bind:this={scrollInput} bind:value={scroll} {...VERBATIM} maxlength="4" onkeydown={onEnter(submit)} />
    </label>
  </div>
  <p class="status"><span>{status.slice(0, modesAt)}</span><span>{status.slice(modesAt)}</span></p>
</div>

<style>
  .lines {
    width: min(100%, max(var(--screen-width), 640px));
    margin: 0 auto;
    padding: 5px 10px 4px;
    color: var(--greenroom-muted);
    font: 12.5px / 20px var(--greenroom-mono);
  }
  .title {
    display: grid;
    grid-template-columns: auto 1fr auto 1fr auto;
    align-items: center;
    gap: 1ch;
    white-space: nowrap;
  }
  i {
    border-top: 1px dashed color-mix(in srgb, var(--greenroom-muted) 40%, transparent);
  }
  b {
    color: var(--greenroom-text);
    font-weight: 400;
  }
  .entry,
  label {
    display: flex;
    align-items: center;
    gap: 1ch;
    white-space: nowrap;
  }
  .command {
    flex: 1;
    margin-right: 1ch;
  }
  input {
    width: 100%;
    min-width: 0;
    height: 24px;
    padding: 0 0.5ch;
    border: 0;
    border-bottom: 1px solid var(--greenroom-line);
    border-radius: 0;
    background: none;
    color: var(--greenroom-accent);
    font: inherit;
    font-size: 13.5px;
  }
  input:focus-visible {
    border-color: var(--greenroom-focus);
    outline: 1px solid transparent;
    box-shadow: 0 1px var(--greenroom-focus);
  }
  input::placeholder {
    color: transparent;
  }
  input:focus::placeholder {
    color: var(--greenroom-muted);
  }
  [aria-invalid='true'] {
    color: var(--greenroom-danger);
  }
  /* A real password box would make the browser offer to keep the text. */
  .concealed {
    -webkit-text-security: disc;
  }
  .scroll input {
    width: 5.2ch;
    text-transform: uppercase;
  }
  .status {
    white-space: pre;
  }
  /* A phone zooms the page for smaller text. */
  @media (pointer: coarse) {
    input {
      font-size: 16px;
    }
    .scroll input {
      margin-inline: -4px;
      scale: 0.8;
    }
  }
  @container (width < 640px) {
    .lines {
      font-size: 11.5px;
      line-height: 16px;
    }
    input:focus::placeholder {
      color: transparent;
    }
  }
  @container (width < 540px) {
    .status span {
      display: block;
    }
  }
</style>
