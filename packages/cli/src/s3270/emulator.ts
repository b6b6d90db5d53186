import type { Socket } from 'node:net';
import { explainSocketError, formatAddress, openHostSocket } from '@greenroom/host-socket';
import type { LockReason, Model, SessionMode, TerminalOptions } from '@greenroom/tn3270';
import { Operator, Session } from '@greenroom/tn3270/internal';
import { FieldBits } from '@greenroom/tn3270/wire';
import type { Resources } from './options.ts';
import { keyboardSettings, readFlag, togglesOf } from './settings.ts';
import type { Toggle, Toggles } from './settings.ts';
import { parseTarget } from './target.ts';
import type { Target } from './target.ts';

const HOST_LOCKS: readonly (LockReason | undefined)[] = ['connecting', 'waiting', 'system'];
const MODE_LETTERS: Readonly<Record<SessionMode, string>> = {
  disconnected: 'N',
  negotiating: 'P',
  unbound: 'P',
  line: 'L',
  'sscp-lu': 'I',
  '3270': 'I',
};
/** A timer cannot wait longer. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** One terminal and its connection, as the actions of a script see them. */
export class Emulator {
  readonly session: Session;
  readonly operator: Operator;
  readonly toggles: Toggles;
  readonly options: TerminalOptions & { model: Model };
  target: Target | undefined;
  socket: Socket | undefined;
  /** The script has read the screen since the host last wrote, so Wait(Output) has something to wait for. */
  screenSeen = false;
  quitting = false;
  readonly #resources: Resources;
  #failure: string | undefined;

  constructor(resources: Resources, options: TerminalOptions & { model: Model }) {
    this.#resources = resources;
    this.options = options;
    this.toggles = togglesOf(resources);
    this.session = new Session(
      { ...options, ...keyboardSettings(this.toggles) },
      readFlag(resources, 'x3270Quirks', true),
    );
    this.operator = new Operator(this.session);
    this.session.events.on('output', () => (this.screenSeen = false));
    this.session.events.on('failure', ({ message }) => {
      this.#failure = message;
      this.disconnect();
    });
  }

  get hostHasKeyboard(): boolean {
    return HOST_LOCKS.includes(this.session.keyboard.lock.reason);
  }

  setToggle(name: Toggle, on: boolean): void {
    this.toggles[name] = on;
    Object.assign(this.session.keyboard.settings, keyboardSettings(this.toggles));
  }

  /** Returns when the host has shown something. */
  async connect(hostName: string): Promise<void> {
    if (this.socket) throw new Error('Already connected');
    const target = parseTarget(hostName, this.#resources);
    const socket = await openHostSocket(target.socket);
    const { session } = this;
    this.#failure = undefined;
    try {
      session.attach({ send: (bytes) => this.#send(socket, bytes) }, { ...this.options, ...target.identity });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    this.target = target;
    this.socket = socket;
    socket.on('data', (bytes) => session.receive(bytes));
    socket.on('drain', () => socket.resume());
    socket.on('error', (error) => (this.#failure ??= explainSocketError(error, formatAddress(target.socket)).message));
    socket.on('close', () => this.socket === socket && this.disconnect());

    const ready = (): boolean =>
      session.keyboard.lock.reason !== 'connecting' || (!target.hasLogonScreen && session.mode === '3270');
    const inTime = await this.until(ready, target.socket.timeoutMs);
    if (!inTime) this.disconnect();
    if (!this.socket) throw new Error(this.#failure ?? (inTime ? 'Host disconnected' : 'Connection timed out'));
    if (!target.hasLogonScreen) session.keyboard.restore();
  }

  disconnect(): void {
    const { socket } = this;
    this.socket = undefined;
    // The last key's bytes go out first.
    socket?.pause().removeAllListeners('data').destroySoon();
    this.session.detach();
  }

  /** False where the time ran out. A connection that ends also ends the wait. */
  async until(condition: () => boolean, timeoutMs?: number): Promise<boolean> {
    const isOver = (): boolean => !this.socket || condition();
    if (isOver()) return true;
    return new Promise((resolve) => {
      const finish = (inTime: boolean): void => {
        clearTimeout(timer);
        stopListening();
        resolve(inTime);
      };
      const timer =
        timeoutMs === undefined ? undefined : setTimeout(finish, Math.min(timeoutMs, MAX_TIMEOUT_MS), false);
      const stopListening = this.session.events.on('change', () => isOver() && finish(true));
    });
  }

  /** The twelve fields that follow each line of actions. */
  statusLine(seconds: number): string {
    const { link, mode, keyboard, device } = this.session;
    const { rows, columns, cursor } = device.screen;
    return [
      keyboard.lock.reason ? 'L' : 'U',
      device.screen.formatted ? 'F' : 'U',
      device.screen.field(cursor) & FieldBits.protected ? 'P' : 'U',
      this.socket ? `C(${this.target?.socket.host})` : 'N',
      mode === 'line' && link?.negotiation.hostEchoes ? 'C' : MODE_LETTERS[mode],
      this.options.model,
      rows,
      columns,
      Math.floor(cursor / columns),
      cursor % columns,
      '0x0',
      seconds.toFixed(3),
    ].join(' ');
  }

  /** A host that asks for answers and does not read them is not listened to until it does. */
  #send(socket: Socket, bytes: Uint8Array): void {
    if (!socket.write(bytes)) socket.pause();
  }
}
