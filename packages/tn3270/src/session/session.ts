import { Aid } from '../codes.ts';
import { Device } from '../datastream/device.ts';
import { Sense } from '../datastream/errors.ts';
import { FIELD_MODE } from '../datastream/inbound.ts';
import { Outcome } from '../datastream/outcome.ts';
import { Emitter } from '../emitter.ts';
import type { ScreenImage } from '../image/image.ts';
import { Keyboard } from '../keyboard/keyboard.ts';
import { snapshot } from '../screen/snapshot.ts';
import type { Bind } from '../telnet/bind.ts';
import { ResponseCode } from '../telnet/codes.ts';
import { Link } from '../telnet/link.ts';
import type { HostRecord, LinkListener } from '../telnet/link.ts';
import type { Identity } from '../telnet/negotiation.ts';
import { MAX_RECORD_BYTES } from '../telnet/parser.ts';
import type { HostSwitches, ProgramCheck, SessionFailure, SessionMode, TerminalEvents } from '../types.ts';
import type { TerminalOptions, TerminalStatus, Transport } from '../types.ts';
import { CallQueue } from './call-queue.ts';
import { identityOf, profileOf, settingsOf, switchesOf } from './configure.ts';
import { KeyDelivery } from './delivery.ts';
import { LineInput } from './line-input.ts';
import { LineScreen } from './line-screen.ts';
import { SscpScreen } from './sscp-screen.ts';

function overlongRecord(): Outcome {
  const outcome = new Outcome();
  outcome.check = { sense: Sense.parameterError, message: `The host sent a record of over ${MAX_RECORD_BYTES} bytes.` };
  return outcome;
}

function negativeResponse({ sense }: ProgramCheck): number {
  return sense === Sense.functionNotSupported ? ResponseCode.commandReject : ResponseCode.operationCheck;
}

/** What a trace is told. It reads the host's messages by replacing the handler of the link's parser. */
export interface SessionObserver {
  attached(link: Link): void;
  sending(bytes: Uint8Array): void;
  /** A record of 3270 data is on the screen, and nothing has answered it or been typed since. */
  recordApplied(): void;
  detaching(link: Link): void;
}

/** The parts of one terminal, and what the host's records do to them. The operator's side is in operator.ts. */
export class EngineSession implements LinkListener {
  readonly events = new Emitter<TerminalEvents>();
  readonly calls = new CallQueue(() => this.events.emit('change'));
  readonly device: Device;
  readonly keyboard: Keyboard;
  readonly delivery: KeyDelivery;
  readonly sscpScreen: SscpScreen;
  readonly lineScreen: LineScreen;
  readonly lineInput: LineInput;
  link: Link | undefined;
  programCheck: ProgramCheck | undefined;
  identity!: Identity;
  observer: SessionObserver | undefined;
  unlockOnBind = false;
  #options: TerminalOptions;

  constructor(options: TerminalOptions, x3270Quirks = false) {
    this.#options = options;
    this.device = new Device(profileOf(options, x3270Quirks));
    this.setSwitches();
    this.keyboard = new Keyboard(this.device, settingsOf(options));
    this.delivery = new KeyDelivery(this.keyboard, () => this.mode);
    this.sscpScreen = new SscpScreen(this.device.screen);
    this.lineScreen = new LineScreen(this.device.screen);
    this.lineInput = new LineInput(this.lineScreen);
  }

  get mode(): SessionMode {
    return this.link?.mode ?? 'disconnected';
  }

  get status(): TerminalStatus {
    const { link, keyboard } = this;
    return {
      mode: this.mode,
      tn3270e: link?.tn3270e ?? false,
      lu: link?.negotiation.lu,
      application: link?.bind?.application,
      lock: keyboard.lock.reason,
      insert: keyboard.insert,
      typedAhead: keyboard.typedAhead,
      programCheck: this.programCheck,
    };
  }

  image(): ScreenImage {
    return snapshot(this.device.screen, this.device.profile.codePage);
  }

  /** Call it before `attach`. The switches and LUs that a gateway has for its host hold where the options set none. */
  setSwitches(defaults?: HostSwitches & Pick<TerminalOptions, 'lu'>): void {
    const switches = switchesOf(this.#options, defaults);
    const lu = this.#options.lu?.length ? this.#options.lu : defaults?.lu;
    this.identity = identityOf({ ...this.#options, ...switches, lu });
    this.unlockOnBind = switches.unlockOnBind ?? false;
    this.device.profile.reportBackground = switches.reportBackground;
  }

  /** `options` asks for other LUs, or another kind of negotiation, than the last connection did. */
  attach(transport: Transport, options?: TerminalOptions): void {
    if (options) {
      this.#options = options;
      this.setSwitches();
    }
    this.#changeLink(() => {
      this.#dropLink();
      const send = (bytes: Uint8Array): void => {
        this.observer?.sending(bytes);
        transport.send(bytes);
      };
      this.link = new Link(this.identity, { send }, this);
      this.device.setSizes();
      this.startedOver();
      this.observer?.attached(this.link);
    });
  }

  detach(): void {
    if (!this.link && !this.calls.hasDeferred) return;
    this.#changeLink(() => {
      const closeFailure = this.#dropLink()?.closeFailure;
      if (closeFailure) this.failed(closeFailure);
    });
  }

  receive(bytes: Uint8Array): void {
    if (!this.calls.busy) return this.calls.run(() => this.link?.receive(bytes));
    const copy = new Uint8Array(bytes);
    this.calls.defer(() => this.link?.receive(copy));
  }

  /** Erases the screen at its present size. */
  clear(): void {
    this.device.screen.erase();
    this.sscpScreen.reset();
    this.lineScreen.reset();
    this.lineInput.reset();
  }

  /** A host that only leaves a mode keeps its last screen on display until it starts another, as in x3270. */
  modeChanged(mode: SessionMode): void {
    if (mode !== 'negotiating') return this.#startMode(mode);
    this.delivery.screenChanged();
    if (!this.device.profile.x3270Quirks) this.keyboard.lock.modeChanged(mode);
  }

  startedOver(): void {
    this.#startMode('negotiating');
  }

  /** As in x3270, each mode starts on an empty screen of the alternate size. */
  #startMode(mode: SessionMode): void {
    const { device, keyboard } = this;
    device.erase(true);
    this.clear();
    device.replyMode = FIELD_MODE;
    device.aid = Aid.none;
    this.programCheck = undefined;
    keyboard.insert = false;
    keyboard.lock.modeChanged(mode);
    this.delivery.screenChanged();
    // These modes show all typed text, and what was typed ahead for an application may be a password.
    if (mode === 'sscp-lu' || mode === 'line') keyboard.dropTypeAhead();
  }

  bindChanged(bind: Bind | undefined): void {
    this.device.setSizes(bind?.defaultSize, bind?.alternateSize);
    // The end of a BIND leads to another mode, which decides what becomes of the screen.
    if (bind || this.mode === 'unbound') this.device.erase(false);
  }

  bound(): void {
    if (!this.unlockOnBind) return;
    // The empty screen shows all typed text, and what was typed ahead may be a password.
    this.keyboard.dropTypeAhead();
    this.keyboard.lock.hostsTurn = false;
    this.#restoreKeyboard();
    this.#hostDone(true, false);
  }

  data3270(record: HostRecord): void {
    const { device, keyboard, link } = this;
    const outcome = record.truncated ? overlongRecord() : device.process(record.bytes, record.start, record.end);
    this.programCheck = outcome.check;
    this.observer?.recordApplied();
    if (outcome.wrote) keyboard.lock.hostWrote();
    if (outcome.restoreKeyboard || record.restoresKeyboard) this.#restoreKeyboard();
    if (outcome.queried) keyboard.lock.queried();
    keyboard.lock.hostsTurn = record.keepsTurn;
    link?.respond(outcome.check && negativeResponse(outcome.check));
    if (outcome.reply) link?.send(outcome.reply);
    this.#hostDone(outcome.wrote, outcome.alarm);
  }

  sscpText(bytes: Uint8Array): void {
    this.sscpScreen.write(bytes);
    this.device.markDoubleBytes();
    this.#restoreKeyboard();
    this.#hostDone(true, false);
  }

  lineText(bytes: Uint8Array): void {
    this.#hostDone(true, this.lineScreen.write(bytes));
  }

  bid(): void {
    if (this.mode === '3270') this.keyboard.lock.hostsTurn = true;
  }

  failed(failure: SessionFailure): void {
    this.events.emit('failure', failure);
  }

  /**
   * Deferred bytes are applied first, so that the host's last screen is shown. Nothing more is sent to the old
   * transport.
   */
  #changeLink(change: () => void): void {
    this.link?.stopSending();
    if (this.calls.hasDeferred) this.calls.defer(change);
    else this.calls.run(change);
  }

  #dropLink(): Link | undefined {
    const { link, keyboard } = this;
    if (link) this.observer?.detaching(link);
    this.link = undefined;
    link?.close();
    this.delivery.linkClosed();
    keyboard.dropTypeAhead();
    keyboard.lock.modeChanged('disconnected');
    keyboard.insert = false;
    return link;
  }

  #restoreKeyboard(): void {
    this.device.aid = Aid.none;
    this.keyboard.restore();
  }

  #hostDone(wrote: boolean, alarm: boolean): void {
    if (wrote) {
      this.delivery.screenChanged();
      this.events.emit('output');
    }
    if (alarm) this.events.emit('bell');
    this.keyboard.runTypeAhead();
  }
}
