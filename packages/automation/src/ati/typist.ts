import { fieldAt } from '@greenroom/tn3270';
import type { Key, KeyResult } from '@greenroom/tn3270';
import { escape } from './mnemonics.ts';
import type { AtiSession } from './session.ts';

/** Stands for hidden text of any length. It is no mnemonic, so it cannot be sent again by mistake. */
const HIDDEN = '[hidden]';

/** A letter stays with its accents, which the code page may have as one character. */
const CHARACTERS = /.\p{M}*/gsu;

/** Types on a free keyboard, leaves it free, and records what was accepted, without hidden text. */
export class Typist {
  typed = '';
  /** Why something was ignored. */
  refusal: KeyResult | undefined;
  readonly #session: AtiSession;
  #insert = false;

  constructor(session: AtiSession) {
    this.#session = session;
    this.setInsert(false);
  }

  setInsert(insert: boolean): void {
    const { terminal } = this.#session;
    const { status } = terminal;
    this.#insert = insert;
    if (status.insert !== insert && !status.lock) terminal.press('Insert');
  }

  press(key: Key, mnemonic: string): void {
    if (key === 'Insert' || key === 'Reset') this.setInsert(key === 'Insert');
    else if (!this.#wasAccepted(this.#session.press(key))) return;
    this.typed += mnemonic;
  }

  /** From where it reaches a hidden field, the whole run counts as hidden: a password may be too long for its field. */
  type(text: string): void {
    const { terminal } = this.#session;
    // In line mode the host decides what is echoed.
    let hidden = terminal.status.mode === 'line';
    const mayHide = this.#session.image().fields.some((field) => field.display === 'hidden' && !field.protected);
    let shown = '';
    let tookHidden = false;
    for (const character of text.match(CHARACTERS)!) {
      hidden ||= mayHide && this.#inHiddenField();
      const result = this.#session.type(character);
      if (!this.#wasAccepted(result)) break;
      if (hidden) tookHidden = true;
      else shown += character;
    }
    this.typed += escape(shown) + (tookHidden ? HIDDEN : '');
  }

  #inHiddenField(): boolean {
    const image = this.#session.image();
    return fieldAt(image, image.cursor!)?.display === 'hidden';
  }

  #wasAccepted(result: KeyResult): boolean {
    if (result === 'ok') return true;
    this.refusal ??= result;
    if (result !== 'locked') this.#session.terminal.press('Reset');
    this.setInsert(this.#insert);
    return false;
  }
}
