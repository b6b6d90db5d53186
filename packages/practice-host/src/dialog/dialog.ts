import { positionOf } from '@greenroom/tn3270';
import type { AidKey, ScreenSize } from '@greenroom/tn3270';
import { DEFAULT_SIZE } from '@greenroom/tn3270/wire';
import type { RecordOptions } from '@greenroom/tn3270/wire';
import type { ApplicationSession, Terminal } from '../server/application.ts';
import type { Form } from './form.ts';
import { helpScreen } from './help.ts';
import { parseInbound } from './inbound.ts';
import { Style, Panel } from './panel.ts';
import type { Screen } from './screen.ts';

const TITLE_COLUMN = 31;
const NOTICE = 'Practice host';

interface Message {
  readonly text: string;
  readonly isError: boolean;
}

/** A program that talks to the terminal itself: it yields each record to send, and is given the answer. */
export type Exchange = Generator<Uint8Array, void, Uint8Array>;

/** A stack of screens, with the frame, the message line and the keys that they all share. */
export class Dialog implements ApplicationSession {
  readonly #terminal: Terminal;
  readonly #drawBanner: (panel: Panel) => void;
  readonly #stack: Screen[] = [];
  /** The screen that F3 and Attn lead to. */
  #home?: Screen;
  #message?: Message;
  #exchange?: Exchange;

  /** `drawBanner` fills row 2 of every screen. */
  constructor(terminal: Terminal, drawBanner: (panel: Panel) => void) {
    this.#terminal = terminal;
    this.#drawBanner = drawBanner;
  }

  open(screen: Screen): void {
    this.#stack.push(screen);
  }

  /** Opens the screen that F3 and Attn lead to from now on, as long as it is open. */
  openHome(screen: Screen): void {
    this.#home = screen;
    this.open(screen);
  }

  /** Leaving the first screen logs off. */
  back(): void {
    this.#stack.pop()?.close?.();
    if (this.#stack.length === 0) this.#terminal.logOff();
  }

  /** Sets the message line of the screen that is painted next. */
  inform(text: string): void {
    this.#message = { text, isError: false };
  }

  /** As `inform`, in red and with the alarm. */
  warn(text: string): void {
    this.#message = { text, isError: true };
  }

  reject<Name extends string>(form: Form<Name>, field: Name, text: string): void {
    form.markFaulty(field);
    this.warn(text);
  }

  /** Changes part of a screen without waiting for a key, if it is on top. Input, cursor and keyboard stay as they are. */
  update(screen: Screen, draw: (panel: Panel) => void, alarm: boolean): void {
    if (screen !== this.#stack.at(-1)) return;
    const panel = this.#panel(screen, { command: 'write', restoreKeyboard: false, alarm });
    this.#drawBanner(panel);
    draw(panel);
    this.#terminal.sendUnsolicited(panel.build());
  }

  /** An action calls this. The screen is painted when the exchange ends, and painting it sooner ends the exchange. */
  startExchange(exchange: Exchange): void {
    this.#exchange = exchange;
  }

  repaint(): void {
    this.#endExchange();
    const screen = this.#stack.at(-1);
    if (!screen) return;
    const command = this.#sizeOf(screen) === DEFAULT_SIZE ? 'eraseWrite' : 'eraseWriteAlternate';
    const panel = this.#panel(screen, { command, alarm: this.#message?.isError });
    const { rows, columns } = panel.size;
    panel.label(1, 2, screen.id, Style.frame).label(1, TITLE_COLUMN, screen.title, Style.title);
    panel.label(1, columns - NOTICE.length, NOTICE, { color: 'yellow' });
    this.#drawBanner(panel);
    panel.rule(3).rule(rows - 2);
    screen.draw(panel);
    screen.form?.draw(panel);
    panel.label(rows, 2, legendOf(this.#actionsOf(screen)), Style.frame);
    this.#finish(panel);
  }

  receive(record: Uint8Array): void {
    if (this.#exchange) return this.#proceed(record);
    const screen = this.#stack.at(-1);
    if (!screen) return;
    const { key, cursor, fields } = parseInbound(record);
    if (key === 'Clear') return this.repaint();
    const action = key && this.#actionsOf(screen)[unshiftedKey(key)];
    if (!action || cursor === undefined) return this.#refuseKey(screen, key);
    const size = this.#sizeOf(screen);
    const position = positionOf(size, cursor);
    screen.form?.read(fields, position, size);
    action.run(position);
    screen.form?.clearHiddenFields();
    this.#proceed(record);
  }

  attention(): void {
    this.#goHome();
    this.inform('HS002I Interrupted by the Attn key.');
    this.repaint();
  }

  end(): void {
    this.#endExchange();
    for (const screen of this.#stack.splice(0)) screen.close?.();
  }

  #proceed(record: Uint8Array): void {
    const request = this.#exchange?.next(record).value;
    if (request) this.#terminal.send(request);
    else this.repaint();
  }

  #endExchange(): void {
    this.#exchange?.return();
    this.#exchange = undefined;
  }

  #goHome(): void {
    while (this.#stack.length > 1 && this.#stack.at(-1) !== this.#home) this.back();
  }

  #actionsOf(screen: Screen): Screen['actions'] {
    const back = (): void => this.back();
    const showHelp = (): void => this.open(helpScreen(screen, back));
    return {
      PF1: screen.help && { label: 'Help', run: showHelp },
      PF3: { label: 'Exit', run: () => this.#goHome() },
      PF12: { label: 'Cancel', run: back },
      ...screen.actions,
    };
  }

  /** Writes the message line alone: a PA key sends no input, so painting afresh would lose it. */
  #refuseKey(screen: Screen, key?: AidKey): void {
    this.warn(`HS001E ${key ? keyName(key) : 'That key'} is not active on this screen.`);
    this.#finish(this.#panel(screen, { command: 'write', alarm: true }));
  }

  #finish(panel: Panel): void {
    panel.line(panel.size.rows - 1, this.#message?.text ?? '', this.#message?.isError ? Style.error : Style.title);
    this.#message = undefined;
    this.#terminal.send(panel.build());
  }

  #panel(screen: Screen, options: RecordOptions): Panel {
    return new Panel({ ...options, size: this.#sizeOf(screen), extended: this.#terminal.device.extended });
  }

  #sizeOf(screen: Screen): ScreenSize {
    return (screen.large && this.#terminal.device.alternateSize) || DEFAULT_SIZE;
  }
}

const keyName = (key: string): string => key.replace('PF', 'F');
const pfNumber = (key: string): number => (key.startsWith('PF') ? Number(key.slice(2)) : 0);

/** F13 to F24 do what F1 to F12 do. */
function unshiftedKey(key: AidKey): AidKey {
  return pfNumber(key) > 12 ? (`PF${pfNumber(key) - 12}` as AidKey) : key;
}

function legendOf(actions: Screen['actions']): string {
  return Object.entries(actions)
    .filter(([, action]) => action?.label)
    .sort(([one], [other]) => pfNumber(one) - pfNumber(other))
    .map(([key, action]) => `${keyName(key)}=${action.label}`)
    .join('  ');
}
