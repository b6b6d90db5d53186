import type { Socket } from 'node:net';
import {
  acceptStartTls,
  closeSoon,
  explainSocketError,
  FlowControl,
  formatAddress,
  openHostSocket,
  START_TLS_OFFER,
} from '@greenroom/host-socket';
import { isHostLock } from '@greenroom/tn3270';
import type { Model, SessionMode, TerminalOptions } from '@greenroom/tn3270';
import { Operator } from '@greenroom/tn3270/internal';
import { FieldBits } from '@greenroom/tn3270/wire';
import type { Encoding } from './encoding.ts';
import { setResource } from './resources.ts';
import type { Resources } from './resources.ts';
import { ScreenTrace } from './screen-trace.ts';
import { S3270Session } from './session.ts';
import { checkSettings, hasQuirks, isOn, keyboardSettings, needsNewTerminal, terminalOptionsOf } from './settings.ts';
import type { Setting } from './settings.ts';
import { parseTarget } from './target.ts';
import type { Target } from './target.ts';
import { DataTrace } from './trace.ts';
import type { View } from './view.ts';

const MODE_LETTERS: Readonly<Record<SessionMode, string>> = {
  disconnected: 'N',
  negotiating: 'P',
  unbound: 'P',
  line: 'L',
  'sscp-lu': 'I',
  '3270': 'I',
};
/** The longest delay that a timer accepts. */
export const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** Why a connection ended, where the script ended it. */
const BY_SCRIPT = new Error('The script disconnected');

/** One terminal and its connection, as the actions of a script see them. */
export class Emulator {
  session!: S3270Session;
  operator!: Operator;
  options!: TerminalOptions & { model: Model };
  resources: Resources;
  readonly encoding: Encoding;
  target: Target | undefined;
  socket: Socket | undefined;
  connectedAt = 0;
  /** The script has read the screen since the host last wrote, so Wait(Output) has something to wait for. */
  screenSeen = false;
  /** What Snap() saved. */
  snap: { view: View; status: string } | undefined;
  screenTrace: ScreenTrace | undefined;
  readonly trace = new DataTrace(() => formatAddress(this.target!.socket));
  /** From the start of `connect` to its end. Only a script on the script port can act in that time. */
  connecting = false;
  /** CloseScript() has ended the script that is being read. */
  scriptClosed = false;
  quitting = false;
  /** The socket is being opened, so there is none yet. */
  #opening = false;
  /** As the model and the settings give it, before a host prefix changes it. */
  #terminalType = '';
  #failure: string | undefined;
  #flow: FlowControl | undefined;
  /** Aborted when the connection ends, which gives up whatever part of it is being set up. */
  #connection = new AbortController();

  constructor(resources: Resources, options: TerminalOptions & { model: Model }, encoding: Encoding) {
    checkSettings(resources);
    this.resources = resources;
    this.encoding = encoding;
    this.#startTerminal(options);
    this.#followScreenTrace(resources);
    if (isOn(resources, 'trace')) this.trace.startOrReport(this.session, resources);
  }

  /** Connected, or on the way there. */
  get isOnline(): boolean {
    return this.#opening || this.socket !== undefined;
  }

  get hostHasKeyboard(): boolean {
    return this.#opening || isHostLock(this.session.keyboard.lock.reason);
  }

  /** The live screen. After this call, Wait(Output) waits for the next write. */
  readScreen(): View {
    this.screenSeen = true;
    return this.view;
  }

  get view(): View {
    const { screen, profile } = this.session.device;
    const { codePage, x3270Quirks } = profile;
    return { screen, codePage, x3270Quirks, encoding: this.encoding, monoCase: isOn(this.resources, 'monoCase') };
  }

  /** Makes all of the changes or none. */
  async configure(changes: readonly (readonly [Setting, string])[]): Promise<void> {
    const resources = new Map(this.resources);
    const names = changes.map(([name]) => name);
    for (const [name, value] of changes) setResource(resources, name, value);
    checkSettings(resources);
    const ofTerminal = names.find(needsNewTerminal);
    if (ofTerminal && this.isOnline) throw new Error(`Cannot change ${ofTerminal} while connected`);
    const options = ofTerminal && (await terminalOptionsOf(resources));
    if (names.includes('trace')) this.trace.turn(isOn(resources, 'trace'), this.session, resources);
    this.#followScreenTrace(resources);
    if (options) this.#startTerminal(options);
    this.trace.follow(this.session);
    // s3270 shows a new model at its full size.
    if (names.includes('model') || names.includes('oversize')) this.session.device.erase(true);
    this.resources = resources;
    const { keyboard } = this.session;
    Object.assign(keyboard.settings, keyboardSettings(resources));
    if (names.includes('insertMode')) keyboard.insert = isOn(resources, 'insertMode');
  }

  /** Returns when the host has shown something, or when a script has called `disconnect`. */
  async connect(hostName: string): Promise<void> {
    if (this.isOnline) throw new Error('Already connected');
    const target = parseTarget(hostName, this.resources);
    const { signal } = (this.#connection = new AbortController());
    this.target = target;
    this.#failure = undefined;
    this.#opening = this.connecting = true;
    try {
      this.#attach(await openHostSocket({ ...target.socket, signal }), target);
      const { lock } = this.session.keyboard;
      if (!(await this.until(() => lock.reason !== 'connecting', target.socket.timeoutMs)))
        throw new Error('Connection timed out');
      if (signal.aborted) throw new Error(this.#failure ?? 'Host disconnected');
    } catch (error) {
      if (signal.reason === BY_SCRIPT) return;
      this.trace.note((error as Error).message);
      this.#close();
      throw error;
    }
    this.connecting = false;
    this.session.events.emit('change');
  }

  disconnect(): void {
    this.#connection.abort(BY_SCRIPT);
    this.#close();
  }

  /** False where the time ran out. A connection that ends also ends the wait. */
  async until(condition: () => boolean, timeoutMs?: number): Promise<boolean> {
    const isOver = (): boolean => !this.isOnline || condition();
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

  /** The fields of the status line, without the time at its end. */
  status(): string {
    const { link, mode, keyboard, device } = this.session;
    const { rows, columns, cursor } = device.screen;
    return [
      keyboard.lock.reason ? 'L' : 'U',
      device.screen.formatted ? 'F' : 'U',
      device.screen.field(cursor) & FieldBits.protected ? 'P' : 'U',
      this.isOnline ? `C(${this.target?.socket.host})` : 'N',
      mode === 'line' && link?.negotiation.hostEchoes ? 'C' : MODE_LETTERS[this.#opening ? 'negotiating' : mode],
      this.options.model,
      rows,
      columns,
      Math.floor(cursor / columns),
      cursor % columns,
      '0x0',
    ].join(' ');
  }

  #startTerminal(options: TerminalOptions & { model: Model }): void {
    this.session = new S3270Session({ ...options, ...keyboardSettings(this.resources) }, hasQuirks(this.resources));
    this.operator = new Operator(this.session);
    this.options = options;
    this.#terminalType = this.session.identity.terminalType;
    this.session.events.on('output', () => {
      this.screenSeen = false;
      this.screenTrace?.add(this.session.image());
    });
    this.session.events.on('failure', ({ message }) => this.#fail(message));
  }

  #followScreenTrace(resources: Resources): void {
    if (isOn(resources, 'screenTrace')) this.screenTrace ??= new ScreenTrace(resources.get('screentracefile'));
    this.screenTrace?.add(this.session.image());
    if (!isOn(resources, 'screenTrace')) this.screenTrace = undefined;
  }

  #close(): void {
    const { socket } = this;
    this.socket = undefined;
    this.#opening = this.connecting = false;
    this.#connection.abort();
    this.#flow?.stop();
    if (socket) closeSoon(socket);
    this.session.detach();
    // The engine knows nothing of a socket that never opened, and a script may be waiting for it.
    if (!socket) this.session.events.emit('change');
  }

  #fail(message: string): void {
    this.#close();
    this.#failure = message;
  }

  #attach(socket: Socket, target: Target): void {
    const { session } = this;
    let recent = Buffer.alloc(0);
    const onData = (bytes: Buffer): void => flow.receive(bytes);
    const flow: FlowControl = new FlowControl(socket, {
      send: (bytes) => socket.write(bytes),
      receive: (bytes) => {
        if (target.startTls && session.mode === 'negotiating') {
          recent = Buffer.concat([recent.subarray(-START_TLS_OFFER.length), bytes]);
          if (recent.includes(START_TLS_OFFER)) {
            // From here on, the handshake reads the socket, and reports a closed connection with its cause.
            flow.stop();
            return void this.#upgradeToTls(socket.pause().off('data', onData), target);
          }
        }
        session.receive(bytes);
      },
      stalled: (why) => this.#fail(why),
    });
    session.unreadText = '';
    session.expectsScreen = target.hasLogonScreen;
    try {
      session.attach(flow, { ...this.options, ...target.identity, terminalType: target.typeFor(this.#terminalType) });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    this.target = target;
    this.connectedAt = performance.now();
    this.socket = socket;
    this.#opening = false;
    this.#flow = flow;
    if (target.beginsInLineMode) session.beginInLineMode();
    socket.on('data', onData);
    socket.on('error', (error) => {
      if (this.socket === socket) this.#failure ??= explainSocketError(error, formatAddress(target.socket)).message;
    });
    // With answers unsent, the end of the host's bytes is not followed by a close.
    for (const event of ['end', 'close']) socket.on(event, () => flow.afterReceived(() => this.#close()));
  }

  /** The terminal starts afresh inside TLS, and keeps nothing that was agreed in the clear. */
  async #upgradeToTls(plain: Socket, { startTls, ...target }: Target): Promise<void> {
    const label = formatAddress(target.socket);
    const { signal } = this.#connection;
    try {
      const settings = startTls!();
      const socket = await acceptStartTls(plain, { host: target.socket.host, label, settings, signal }).catch((error) =>
        Promise.reject(explainSocketError(error, label)),
      );
      this.#attach(socket, { ...target, socket: { ...target.socket, tls: settings } });
    } catch (error) {
      plain.destroy();
      if (!signal.aborted) this.#fail((error as Error).message);
    }
  }
}
