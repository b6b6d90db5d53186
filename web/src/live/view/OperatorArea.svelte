<!-- The operator information area. -->
<script module lang="ts">
  import type { LockReason, OperatorError, SessionMode } from '@greenroom/tn3270';
  import type { IconName } from '../../ui/Icon.svelte';

  /** The symbol that a 3270 shows after its X, and its meaning. */
  interface Lock {
    before?: string;
    icon?: IconName;
    after?: string;
    /** Left out for an operator's mistake, which the engine words. */
    words?: string;
    /** The operator has to press Reset. */
    mistake?: boolean;
  }

  const LOCKS: Record<LockReason, Lock> = {
    disconnected: { words: 'Not connected' },
    connecting: { icon: 'clock', words: 'Waiting for a screen' },
    waiting: { icon: 'clock', words: 'Waiting for the host' },
    system: { after: 'SYSTEM', words: 'Locked by the host' },
    protected: { before: '←', icon: 'operator', after: '→', mistake: true },
    overflow: { icon: 'operator', after: '>', mistake: true },
    numeric: { icon: 'operator', after: 'NUM', mistake: true },
    'double-byte': { icon: 'operator', after: 'DBCS', mistake: true },
    'minus-function': { after: '-f', mistake: true },
    'lost-input': { after: '?' },
  };

  const MODES: Partial<Record<SessionMode, string>> = { line: 'Line mode', 'sscp-lu': 'SSCP-LU', unbound: 'Unbound' };
  const LINKS = {
    connecting: 'Connecting',
    open: 'Connected',
    interrupted: 'No answer',
    resuming: 'Reconnecting',
    closed: 'Disconnected',
  };
</script>

<script lang="ts">
  import { explainRefusal } from '@greenroom/tn3270';
  import type { Snippet } from 'svelte';
  import Icon from '../../ui/Icon.svelte';
  import { bindingOf } from '../../input/keymap/keymap.ts';
  import type { Keymap } from '../../input/keymap/keymap.ts';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';

  const { model, keymap, signs }: { model: TerminalModel; keymap: Keymap; signs?: Snippet } = $props();

  const { status, remark } = $derived(model);
  const { state: link, tls, resuming, interrupted, waitingKey } = $derived(model.link);
  const shownLink = $derived(resuming ? 'resuming' : interrupted ? 'interrupted' : link);
  const lock = $derived(status.lock && LOCKS[status.lock]);
  const resetKey = $derived(`Reset (${bindingOf(keymap, 'Reset') ?? 'on the keypad'})`);
  const lockWords = $derived.by(() => {
    if (waitingKey?.isSent) return `${waitingKey.key} is on its way, and cannot be taken back`;
    if (waitingKey) return `${waitingKey.key} waits for the network. ${resetKey} takes it back.`;
    const words = lock?.words ?? explainRefusal(status.lock as OperatorError);
    return lock?.mistake ? `${words}. Press ${resetKey}.` : words;
  });
  const cursor = $derived(model.image.cursor);
  const pad = (number: number): string => String(number).padStart(3, '0');
</script>

<section aria-label="Operator information">
  <div class="connection">
    <span class={['link', shownLink]} aria-live="polite">{LINKS[shownLink]}</span>
    {#if tls}
      <span title={tls.cipher}><Icon name="lock" size={13} />{tls.protocol.replace('TLSv', 'TLS ')}</span>
    {:else if link === 'open'}
      <span title="The link from the gateway to the host is not encrypted">No TLS</span>
    {/if}
    {#if status.lu}<span>LU <b>{status.lu}</b></span>{/if}
    {#if MODES[status.mode]}<span>{MODES[status.mode]}</span>{/if}
  </div>

  <div class="keyboard" aria-live="polite">
    {#if lock}
      <!-- Every Enter brings a short wait, which is not worth announcing. Screen reader mode tells of a long one. -->
      <span
        class={{ mistake: lock.mistake, held: link === 'open' }}
        data-lock={status.lock}
        aria-live={lock.mistake || waitingKey ? undefined : 'off'}
      >
        <span class="symbol" aria-hidden="true">
          X {lock.before}{#if lock.icon}<Icon name={lock.icon} size={14} />{/if}{lock.after}
        </span>
        <span class="words">{lockWords}</span>
      </span>
    {/if}
    {#if status.programCheck}
      <span class="mistake" title={status.programCheck.message}>
        <span class="symbol">PROG {status.programCheck.sense.toString(16).toUpperCase()}</span>
        <span class="words">{status.programCheck.message}</span>
      </span>
    {/if}
    {#if interrupted && !lock && !remark}
      <span><span class="words">You can go on typing</span></span>
    {/if}
    {#if remark}<span class="held"><span class="words">{remark}</span></span>{/if}
  </div>

  <div class="typing">
    {#if status.typedAhead > 0}<span class="held">{status.typedAhead} typed ahead</span>{/if}
    {@render signs?.()}
    {#if status.insert}<b>Insert</b>{/if}
    {#if cursor}
      <span class="position" title="Row {cursor.row}, column {cursor.column}">
        {pad(cursor.row)}/{pad(cursor.column)}
      </span>
    {/if}
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template: 'connection keyboard typing' 30px / minmax(250px, max-content) minmax(0, 1fr) auto;
    column-gap: 20px;
    padding: 0 14px;
    border-top: 1px solid var(--greenroom-line);
    background: var(--greenroom-screen);
    color: var(--greenroom-muted);
    font-size: 12.5px;
    white-space: nowrap;
  }
  div,
  div > span,
  .symbol {
    display: flex;
    align-items: center;
    gap: 5px;
    min-width: 0;
  }
  div {
    gap: 14px;
    overflow: hidden;
  }
  .connection {
    grid-area: connection;
    span {
      flex: none;
    }
  }
  .keyboard {
    grid-area: keyboard;
  }
  .typing {
    grid-area: typing;
  }
  b {
    color: var(--greenroom-text);
    font-weight: 500;
  }
  .link::before {
    content: '';
    width: 7px;
    height: 7px;
    margin-right: 2px;
    border-radius: 50%;
    background: var(--greenroom-warning);
  }
  .open::before {
    background: var(--greenroom-accent);
  }
  .closed::before {
    background: var(--greenroom-danger);
  }
  .symbol {
    flex: none;
    gap: 0;
    margin-right: 3px;
    font-weight: 600;
    white-space: pre;
  }
  .symbol,
  .position {
    font-family: var(--greenroom-mono);
  }
  .words {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .held {
    color: var(--greenroom-warning);
  }
  .mistake {
    color: var(--greenroom-danger);
  }
  @container (width < 700px) {
    section {
      grid-template: 'connection typing' 24px 'keyboard keyboard' 22px / minmax(0, 1fr) auto;
      column-gap: 10px;
      padding: 2px 10px;
      font-size: 12px;
    }
    div {
      gap: 10px;
    }
  }
</style>
