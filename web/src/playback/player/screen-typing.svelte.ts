import { isCommandLine, mayBecomeCommand, startsWithCommand } from '@greenroom/demo';
import type { Player } from '@greenroom/demo';
import type { Position } from '@greenroom/tn3270';
import { RecordedStep } from './recorded-step.ts';

/** The field that a key would go to, with its text before and after that key. */
export interface Destination {
  readonly field: 'command' | 'scroll';
  readonly before: string;
  readonly after: string;
}

/** The images for which the offer of practice shows, and the row that it must not cover. */
interface Offer {
  readonly first: number;
  readonly last: number;
  readonly row?: number;
}

const SCROLL_COMMAND = /^\s*(?:UP|DOWN|LEFT|RIGHT)\s*$/i;
const SCROLL_AMOUNT_START = /^(?:\d{1,3}|P(?:AG?E?)?|H(?:AL?F?)?|D(?:AT?A?)?|M(?:AX?)?)$/i;

/** They correct a value. The right arrow is not among them, since the viewer is told that it goes on. */
const EDITING_KEYS = new Set(['ArrowLeft', 'Home', 'End']);

const isCharacter = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  key.length === 1 && !ctrlKey && !metaKey && !altKey;

/**
 * Tells a viewer who types on the recorded screen, as a pop-up says to, from one who types a command. Such typing may
 * be a password, so it is dropped and never shown, and the viewer is offered practice.
 */
export class ScreenTyping {
  offer = $state.raw<Offer>();
  /** The viewer clicked the command line, so what is typed there is meant as a command. */
  choseCommandLine = false;
  readonly #player: Player;
  /** While it is set, characters are dropped. */
  #last?: 'click' | 'character' | 'tab';

  constructor(player: Player) {
    this.#player = player;
  }

  get #step(): RecordedStep {
    return new RecordedStep(this.#player.demo, this.#player.state);
  }

  /** A finger cannot pick out a field of a phone's small screen, so any tap counts. */
  point(position: Position, byTouch: boolean): void {
    if (byTouch || this.#step.takesInputAt(position)) this.#begin(this.#last ?? 'click', position.row);
    else if (this.#last === 'click') this.dismiss();
  }

  /** Whether this key is typing on the screen. */
  takes(event: KeyboardEvent, destination?: Destination): boolean {
    if (EDITING_KEYS.has(event.key)) return this.#last === 'character' || this.#last === 'tab';
    const isTab = event.key === 'Tab';
    if (!isTab && !isCharacter(event)) return false;
    // A Tab that follows no text moves the focus as usual, so that the keyboard reaches the offer's buttons.
    const isTyping = this.#last
      ? !isTab || this.#last === 'character'
      : destination !== undefined && this.#isForScreen(destination, isTab);
    if (isTyping) this.#begin(isTab ? 'tab' : 'character');
    return isTyping;
  }

  /** Whether the command line must not show this text. A password such as A1234567 also reads as a command. */
  mayBePassword(line: string): boolean {
    return !this.choseCommandLine && /^[^\s;]+$/.test(line) && this.#step.asksForPassword;
  }

  /** Whether a line that was entered is what the recording types here, or a password. Other text that is no command gets the offer too. */
  takesLine(line: string): boolean {
    // A refusal would repeat the text.
    const isPassword = this.mayBePassword(line) && /\d/.test(line) && !isCommandLine(line);
    this.choseCommandLine = false;
    this.dismiss();
    if (!isPassword && (!line.trim() || startsWithCommand(line))) return false;
    const { texts } = this.#step;
    if (isPassword || texts.length > 0) this.#makeOffer();
    return isPassword || texts.includes(line.trim().toUpperCase());
  }

  /** Call it when another image shows. */
  moved(position: number): void {
    this.end();
    if (this.offer && (position < this.offer.first || position > this.offer.last)) this.dismiss();
  }

  /** Characters are commands again. */
  end(): void {
    this.#last = undefined;
  }

  dismiss(): void {
    this.end();
    this.offer = undefined;
  }

  #isForScreen({ field, before, after }: Destination, isTab: boolean): boolean {
    if (isTab) {
      // A user ID such as P1234 reads as a command, but only a scroll command has a use for the next field.
      const isCommand = this.choseCommandLine ? startsWithCommand(before) : SCROLL_COMMAND.test(before);
      return field === 'command' && before.trim() !== '' && !isCommand;
    }
    const fits =
      field === 'scroll' ? SCROLL_AMOUNT_START.test(after) : this.choseCommandLine || mayBecomeCommand(after);
    if (fits) return false;
    const { asksForPassword, texts } = this.#step;
    return asksForPassword || texts.some((text) => text.startsWith(after.toUpperCase()));
  }

  #begin(last: 'click' | 'character' | 'tab', row?: number): void {
    this.#player.stop();
    this.#last = last;
    if (!this.offer || row) this.#makeOffer(row);
  }

  #makeOffer(row = this.#player.state.image.screen.cursor?.row): void {
    const { position } = this.#player.state;
    this.offer = { first: position, last: this.#step.input?.number ?? position, row };
  }
}
