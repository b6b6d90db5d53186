import type { ConnectedMessage } from '@greenroom/gateway-client';
import type { Feature } from '@greenroom/profile';
import { explainRefusal, isHostKey, isMoveKey } from '@greenroom/tn3270';
import type { CodePage, Key, KeyResult, Position, ScreenImage, Terminal, TerminalStatus } from '@greenroom/tn3270';
import type { WaitingKey } from '@greenroom/tn3270/internal';
import type { KeyTarget } from '../../input/keyboard/keyboard.ts';
import { Commands } from '../../input/keymap/commands.ts';
import { paste } from '../../input/paste/paste.ts';
import { NOT_LOADED, Problem } from '../../ui/problem.ts';
import { TerminalProfile } from '../profile/terminal-profile.svelte.ts';
import { turnedOff } from '../profile/words.ts';
import type { Settings } from '../settings/settings.ts';
import { beep } from '../../ui/beep.ts';
import { ScreenHistory } from './history.ts';
import type { ScreenSource } from './history.ts';
import { oncePerFrame } from './once-per-frame.ts';
import { startAtSelection } from './over-selection.ts';
import { ViewState } from './view-state.svelte.ts';

const FAULTY_PASTE = 'Check what was pasted';
const READ_ONLY = 'You can only watch this screen';
/** The mistakes for which a setting gives a beep in place of the lock. */
const BEEPING: readonly KeyResult[] = ['protected', 'overflow', 'numeric'];

/** What the status line says of the way to the host. It is reactive. */
export interface LinkStatus {
  readonly state: 'connecting' | 'open' | 'closed';
  /** The link is open as far as the host knows, but the page is reconnecting to the gateway. */
  readonly resuming: boolean;
  /** The gateway does not answer. This begins sooner than `resuming`, and may end without it. */
  readonly interrupted?: boolean;
  readonly waitingKey?: WaitingKey;
  readonly tls?: ConnectedMessage['tls'];
  /** Told of each piece of input, also of one that sends nothing. */
  noteActivity?(): void;
}

export type ScreenInput = Pick<Terminal, 'image' | 'status' | 'press' | 'type' | 'moveCursor'>;

interface ModelOptions {
  readonly source: ScreenSource;
  readonly link: LinkStatus;
  /** Left out, the screen can be read, selected and copied, but takes no keys. */
  readonly input?: ScreenInput;
  readonly codePage?: CodePage;
  /** Left out, the model has the default settings, and nothing is locked. */
  readonly profile?: TerminalProfile;
}

/** What a terminal view shows and where its keys go, as reactive state. It outlives any view of it. */
export class TerminalModel implements KeyTarget {
  readonly source: ScreenSource;
  readonly link: LinkStatus;
  readonly input?: ScreenInput;
  readonly history: ScreenHistory;
  readonly view: ViewState;
  readonly commands = new Commands();
  readonly profile: TerminalProfile;
  /** Change these in place. */
  readonly settings: Settings;
  /** These two follow the source: at once after input, and otherwise at most once a frame. */
  image: ScreenImage;
  status: TerminalStatus;
  /** Lies over the screen until the operator types or sends a key. */
  notice = $state.raw<Problem>();
  /** Lies over the screen until the operator dismisses it. */
  announcement = $state.raw<Problem>();
  /** A few words in the status line, such as why the last input was refused. */
  remark = $state<string>();
  /** The operator has typed or pasted since the last key that went to the host. */
  hasTyped = false;
  /** Says what has the terminal to itself. Input is refused meanwhile, since it would act only after that has ended. */
  busyWith = $state<string>();

  readonly #codePage?: CodePage;
  /** The last key only ended back-scroll. If it is held down, it must do no more than that. */
  #keyEndedBackScroll = false;

  constructor({ source, link, input, codePage, profile = new TerminalProfile() }: ModelOptions) {
    this.source = source;
    this.link = link;
    this.input = input;
    this.#codePage = codePage;
    this.profile = profile;
    this.settings = profile.settings;
    this.image = $state.raw(source.image());
    this.status = $state.raw(source.status);
    this.history = new ScreenHistory(source, () => this.image);
    this.view = new ViewState(this.history);
    source.on('bell', () => this.settings.bell && beep());
    source.on('send', () => {
      this.notice = undefined;
      this.hasTyped = false;
    });
    source.on(
      'change',
      oncePerFrame(() => this.#readSource()),
    );
  }

  /** While the keyboard is locked, a key held down would fill the type-ahead buffer and outlast its release. */
  get takesRepeats(): boolean {
    return !this.source.status.lock && !this.#keyEndedBackScroll;
  }

  press(key: Key): void {
    if (!this.view.past || isMoveKey(key)) return void this.#enter((input) => input.press(key));
    this.#returnToLive(key === 'Reset' ? undefined : `${key} was not ${isHostKey(key) ? 'sent' : 'carried out'}`);
    this.#keyEndedBackScroll = true;
  }

  type(text: string): KeyResult {
    this.notice = undefined;
    return this.#enterText((input) => input.type(text));
  }

  paste(text: string, html?: string): void {
    if (this.view.past) return this.#returnToLive('Nothing was pasted');
    if (!text) return;
    this.#enterText((input) => {
      const lost = paste(input, text, { codePage: this.#codePage, html });
      if (lost) this.notice = new Problem(FAULTY_PASTE, lost);
      else if (this.notice?.title === FAULTY_PASTE) this.notice = undefined;
      return 'ok';
    });
  }

  moveCursor(position: Position): void {
    this.#enter((input) => input.moveCursor(position));
  }

  /** Tells the user where it is turned off. */
  mayUse(feature: Feature): boolean {
    return !this.profile.isOff(feature) || this.#refuse(turnedOff(feature));
  }

  /** Tells the user where it is locked. */
  mayChange(setting: keyof Settings): boolean {
    return !this.profile.lockedBy(setting) || this.#refuse('Your administrator has locked that setting');
  }

  /** For a part of the page that loads on demand. */
  notLoaded(part: string): void {
    this.notice = new Problem(`${part} did not load`, NOT_LOADED.message);
  }

  /** The bar of a selection would cover the remark. */
  #refuse(remark: string): false {
    this.view.reset();
    this.remark = remark;
    return false;
  }

  /** For input that was meant for the earlier screen on display, and would act on one that is out of sight. */
  #returnToLive(whatWasLeftOut?: string): void {
    this.view.reset();
    this.remark = whatWasLeftOut && `Back on the live screen. ${whatWasLeftOut}.`;
  }

  #enterText(action: (input: ScreenInput) => KeyResult): KeyResult {
    const selection = this.view.past ? undefined : this.view.selection;
    return this.#enter((input) => {
      this.hasTyped = true;
      if (selection) startAtSelection(input, selection);
      return action(input);
    });
  }

  /** Does one piece of input, returns the view to the live screen, and tells of a refusal that no lock shows. */
  #enter(action: (input: ScreenInput) => KeyResult): KeyResult {
    const { input } = this;
    this.view.reset();
    this.#keyEndedBackScroll = false;
    this.remark = undefined;
    if (!input || this.busyWith) {
      this.remark = this.busyWith ? `${this.busyWith}, so your input was ignored` : READ_ONLY;
      return 'locked';
    }
    this.link.noteActivity?.();
    const result = action(input);
    const beeps = this.settings.beepInsteadOfLock && BEEPING.includes(result);
    if (beeps || result === 'unmappable') this.remark = explainRefusal(result);
    if (beeps) {
      const { insert } = input.status;
      input.press('Reset');
      if (insert) input.press('Insert');
      beep();
    }
    // xterm.js paints in the next animation frame, so it needs the rows before that frame begins.
    this.#readSource();
    return result;
  }

  #readSource(): void {
    this.image = this.source.image();
    this.status = this.source.status;
  }
}
