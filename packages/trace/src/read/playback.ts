import { Terminal } from '@greenroom/tn3270';
import type { HostKey } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';
import type { EngineSession } from '@greenroom/tn3270/internal';
import { ABORT_OUTPUT, Aid, BREAK, DataType, DONT, HEADER_LENGTH } from '@greenroom/tn3270/wire';
import { INTERRUPT_PROCESS, TelnetOption, Tn3270eWord, TRANSFER_FIELD, WONT } from '@greenroom/tn3270/wire';
import { wireBytes } from '../message.ts';
import type { Message, Sender } from '../message.ts';
import { command } from '../negotiation.ts';
import { terminalInputOf } from '../terminal-input.ts';
import type { TracedTerminal } from './terminal-options.ts';
import { typeForSscp, typeInput } from './typed-input.ts';

export interface Step extends Message {
  readonly from: Sender;
  readonly time?: number;
  /** Not traffic, but the state in which the trace began. */
  readonly isState: boolean;
}

/** What a demo cannot have of a trace. */
export type Omission = 'hidden' | 'stray-text' | 'line-input' | 'transfer' | 'rejected' | 'unfinished';

/** The traced terminal may have agreed to any TN3270E function. */
const EVERY_FUNCTION = Array.from({ length: 16 }, (_, code) => code);
const SIGNALS: Readonly<Record<number, HostKey>> = {
  [BREAK]: 'Attn',
  [INTERRUPT_PROCESS]: 'Attn',
  [ABORT_OUTPUT]: 'SysReq',
};

const isLuRejection = ({ kind, data }: Message): boolean =>
  kind === 'subnegotiation' && data[0] === TelnetOption.tn3270e && data[2] === Tn3270eWord.reject;

/** Takes a terminal through the steps of a trace: it gets the host's messages, and its keys are pressed again. */
export class Playback {
  readonly terminal: Terminal;
  readonly session: EngineSession;
  readonly omissions = new Map<Omission, number>();
  /** The host has read the screen this often, and the trace has yet to show the answers. They look like keys. */
  #awaitedAnswers = 0;
  #isReceiving = false;
  #isInState = false;

  constructor(options: TracedTerminal) {
    this.terminal = new Terminal({ ...options, typeAhead: false });
    this.session = sessionOf(this.terminal);
    this.session.identity = { ...this.session.identity, functions: EVERY_FUNCTION };
    // What was typed before the trace began looks like the host's text. Unmarked, it counts as input with the next key.
    this.terminal.on('output', () => this.#isInState && this.session.device.screen.resetModified());
    this.terminal.attach({ send: (bytes) => this.#sent(bytes) });
  }

  /** `next` is the step that follows, if any. */
  play(step: Step, next?: Step): void {
    this.#isInState = step.isState;
    if (step.from === 'host') this.#receive(step);
    else if (step.kind === 'command') this.#playCommand(step.data);
    else if (step.kind === 'text') this.#playLineText(step.data);
    else if (step.kind === 'record') this.#playRecord(step.data, next);
  }

  #omit(what: Omission, count = 1): void {
    if (count > 0) this.omissions.set(what, (this.omissions.get(what) ?? 0) + count);
  }

  #receive(message: Message): void {
    if (message.kind === 'unfinished') return this.#omit('unfinished');
    // The traced terminal may have had another LU to offer. If it gave up, its WONT follows.
    if (isLuRejection(message)) return;
    const earlierCheck = this.session.programCheck;
    this.#isReceiving = message.kind === 'record';
    this.terminal.receive(wireBytes(message));
    this.#isReceiving = false;
    if (this.session.programCheck && this.session.programCheck !== earlierCheck) this.#omit('rejected');
  }

  #sent(bytes: Uint8Array): void {
    if (!this.#isReceiving) return;
    const isExtended = this.session.link!.tn3270e;
    if (isExtended && bytes[0] !== DataType.data3270) return;
    if (bytes[isExtended ? HEADER_LENGTH : 0] !== Aid.structuredField) this.#awaitedAnswers++;
  }

  #playCommand([code, option]: Uint8Array): void {
    if (code === WONT && option === TelnetOption.tn3270e) this.#receive(command(DONT, option));
    else if (code in SIGNALS && this.session.mode !== 'line') this.#press(SIGNALS[code]);
  }

  #playLineText(text: Uint8Array): void {
    const { calls, lineScreen, link } = this.session;
    if (!link!.negotiation.hostEchoes) calls.run(() => lineScreen.write(text));
    this.#omit('line-input');
  }

  #playRecord(record: Uint8Array, next?: Step): void {
    const { session } = this;
    const isExtended = session.link!.tn3270e;
    const type = isExtended ? record[0] : DataType.data3270;
    const data = record.subarray(isExtended ? HEADER_LENGTH : 0);
    if (type === DataType.nvt) return this.#playLineText(data);
    if (type === DataType.sscpLu && session.mode === 'sscp-lu') {
      typeForSscp(session, data);
      return this.#press('Enter');
    }
    if (type !== DataType.data3270 || session.mode !== '3270') return;
    if (data[0] === Aid.structuredField) return this.#omit('transfer', Number(data[3] === TRANSFER_FIELD));
    if (this.#awaitedAnswers > 0) return void this.#awaitedAnswers--;
    const input = terminalInputOf(data);
    // In plain TN3270, Attn is PA1 and then BREAK.
    const startsAttn =
      input.key === 'PA1' && next?.from === 'terminal' && next.kind === 'command' && next.data[0] === BREAK;
    if (!input.key || startsAttn) return;
    const { hiddenFields, hasStrayText } = typeInput(session, data, input);
    this.#omit('hidden', hiddenFields.length);
    this.#omit('stray-text', Number(hasStrayText));
    this.#visit(hiddenFields);
    this.#press(input.key);
  }

  /** A recorder cannot see into a hidden field, and takes it as typed where the cursor has moved in it. */
  #visit(fields: readonly number[]): void {
    const { calls, device } = this.session;
    const { screen } = device;
    for (const address of fields.flatMap((first) => [first, screen.step(first, -1), screen.cursor])) {
      calls.run(() => (screen.cursor = address));
    }
  }

  /** The key did reach the host, so the keyboard was free, if only by Reset. */
  #press(key: HostKey): void {
    const { keyboard } = this.session;
    if (key !== 'Attn' && key !== 'SysReq') {
      keyboard.restore();
      keyboard.lock.hostsTurn = false;
    }
    this.terminal.press(key);
  }
}
