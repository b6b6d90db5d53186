import { Aid, AID_CODES } from '../codes.ts';
import { readModified, SHORT_READ_AIDS } from '../datastream/inbound.ts';
import { selectField } from '../keyboard/cursor-select.ts';
import { encodeText } from '../keyboard/encode.ts';
import type { Glyph } from '../keyboard/encode.ts';
import type { EditResult } from '../keyboard/erasing.ts';
import type { KeyAction } from '../keyboard/keyboard.ts';
import { isEditKey, isHostKey, isMoveKey } from '../keyboard/keys.ts';
import type { HostKey, Key } from '../keyboard/keys.ts';
import { MOVES } from '../keyboard/moves.ts';
import { lostInput } from '../screen/hidden-text.ts';
import type { KeyResult } from '../types.ts';
import { isLatin1Graphic } from './line-screen.ts';
import type { EngineSession } from './session.ts';

/** These keys clear an operator error and then act, as in x3270. The others need Reset first. */
// prettier-ignore
const CLEAR_ERRORS: readonly Key[] = [
  'Tab', 'BackTab', 'Home', 'Up', 'Down', 'Left', 'Right', 'FieldEnd', 'EraseEOF', 'EraseInput', 'DeleteField',
];

function encodeLine(text: string): number[] | undefined {
  const bytes = Array.from(text, (character) => character.codePointAt(0)!);
  return bytes.every(isLatin1Graphic) ? bytes : undefined;
}

/** What the operator's keys do in each mode of a session. */
export class Operator {
  readonly #session: EngineSession;

  constructor(session: EngineSession) {
    this.#session = session;
  }

  canType(text: string): boolean {
    const { mode, device } = this.#session;
    return (mode === 'line' ? encodeLine(text) : encodeText(device.profile.codePage, text)) !== undefined;
  }

  /** Types nothing where the code page lacks any of the text, and stops at the first character that is refused. */
  type(text: string): KeyResult {
    const { link, lineInput, device } = this.#session;
    if (link?.mode === 'line') {
      const bytes = encodeLine(text);
      return bytes ? this.#typeEach(bytes, (byte) => lineInput.type(link, byte)) : 'unmappable';
    }
    const glyphs = encodeText(device.profile.codePage, text);
    return glyphs ? this.typeGlyphs(glyphs) : 'unmappable';
  }

  typeGlyphs(glyphs: readonly Glyph[]): KeyResult {
    const { keyboard, mode } = this.#session;
    // Reset frees the keyboard before there is a screen, but there is still nothing to type on.
    if (!keyboard.lock.reason && mode !== '3270' && mode !== 'sscp-lu') return 'locked';
    return this.#typeEach(glyphs, (glyph) => this.#typeGlyph(glyph));
  }

  moveCursor(address: number): KeyResult {
    const { device } = this.#session;
    return this.#runOrQueue(() => {
      // The screen may have shrunk while the move waited.
      if (this.#session.mode !== 'line' && address < device.screen.cells.length) device.screen.cursor = address;
      return undefined;
    }, true);
  }

  /** Reset, Attn and the SysReq of TN3270E act even while the host has the keyboard. */
  press(key: Key): KeyResult {
    const { link, keyboard, delivery, lineInput } = this.#session;
    if (key === 'Reset') {
      this.#session.programCheck = undefined;
      return delivery.reset();
    }
    if (!link || delivery.refusesInput()) return 'locked';
    // This does not lock the keyboard, since an arrow key at a prompt is no mistake that needs a Reset.
    if (link.mode === 'line' && !lineInput.takes(link, key)) return 'minus-function';
    const isSignal = key === 'Attn' || (key === 'SysReq' && link.tn3270e);
    if (isHostKey(key) && delivery.mustHold && (isSignal || [undefined, 'lost-input'].includes(keyboard.lock.reason))) {
      delivery.hold(key, () => this.press(key));
      return 'ok';
    }
    if (key === 'Attn') return this.#signal(key, link.canInterrupt, () => link.interrupt());
    if (isSignal) return this.#signal(key, link.canSystemRequest, () => link.systemRequest());
    const result = keyboard.runOrQueue(() => this.#act(key), CLEAR_ERRORS.includes(key));
    // If the link has gone silent, this key must be dropped before it comes back.
    if (result === 'queued' && isHostKey(key)) delivery.requestConfirmation?.();
    return result;
  }

  #runOrQueue(action: KeyAction, clearsError?: boolean): KeyResult {
    const { keyboard, delivery } = this.#session;
    return delivery.refusesInput() ? 'locked' : keyboard.runOrQueue(action, clearsError);
  }

  #signal(key: HostKey, possible: boolean, send: () => void): KeyResult {
    if (!possible) return this.#session.keyboard.refuse('minus-function');
    this.#sendAndEmit(key, send);
    return 'ok';
  }

  #typeEach<Character>(text: readonly Character[], type: (character: Character) => EditResult): KeyResult {
    let result: KeyResult = 'ok';
    for (const character of text) {
      result = this.#runOrQueue(() => type(character));
      if (result !== 'ok' && result !== 'queued') break;
    }
    return result;
  }

  #typeGlyph(glyph: Glyph): EditResult {
    const { device, keyboard, mode, sscpScreen } = this.#session;
    const before = device.screen.cursor;
    const error = keyboard.type(glyph);
    if (mode === 'sscp-lu' && !error && before > 0 && device.screen.cursor === 0) sscpScreen.scrollForInput();
    return error;
  }

  #act(key: Exclude<Key, 'Reset' | 'Attn'>): EditResult {
    const { device, keyboard, link, lineInput } = this.#session;
    const clears = key === 'Clear' || (key === 'EraseInput' && link?.mode === 'sscp-lu');
    const isForHost = link?.mode === '3270' || (link?.mode === 'line' && link.negotiation.hostEchoes);
    if (clears && !isForHost) this.#session.clear();
    else if (link?.mode === 'line') lineInput.press(link, key);
    else if (key === 'Insert') keyboard.insert = !keyboard.insert;
    else if (isMoveKey(key)) device.screen.cursor = MOVES[key](device.screen);
    else if (isEditKey(key)) return keyboard.edit(key);
    else if (key === 'CursorSelect') return this.#select();
    else return this.#send(key, key === 'SysReq' ? Aid.testRequest : AID_CODES[key]);
    return undefined;
  }

  #select(): EditResult {
    const selection = selectField(this.#session.device.screen);
    if (selection === 'not-selectable') this.#session.events.emit('bell');
    return typeof selection === 'number' ? this.#send('CursorSelect', selection) : undefined;
  }

  #send(key: HostKey, aid: number): EditResult {
    const { device, keyboard, link, sscpScreen } = this.#session;
    if (link?.mode === 'sscp-lu' && key === 'Enter') {
      this.#sendAndEmit(key, () => link.send(sscpScreen.takeInput()));
      return undefined;
    }
    // The SSCP accepts no other key, and without a session there is no application to send it to.
    if (link?.mode !== '3270') return 'minus-function';
    const lost = SHORT_READ_AIDS.includes(aid) ? undefined : lostInput(device.screen);
    if (lost !== undefined) {
      if (device.screen.acceptsInput(lost)) device.screen.cursor = lost;
      return 'lost-input';
    }
    this.#sendAndEmit(key, () => {
      if (key === 'Clear') this.#session.clear();
      device.aid = aid;
      keyboard.insert = false;
      keyboard.lock.keySent();
      link.send(readModified(device.screen, device.replyMode, aid));
    });
    return undefined;
  }

  /** The `send` event comes after the key is sent, so that a listener cannot change what is sent. */
  #sendAndEmit(key: HostKey, send: () => void): void {
    const { events, delivery } = this.#session;
    const image = events.has('send') ? this.#session.image() : undefined;
    send();
    delivery.keySent(key);
    if (image) events.emit('send', key, image);
  }
}
