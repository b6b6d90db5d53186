import { isAidKey, isHostKey, KEYS } from '@greenroom/tn3270';
import type { Key, KeyResult, OperatorError } from '@greenroom/tn3270';
import { readModified } from '@greenroom/tn3270/internal';
import { AID_CODES, Ebcdic, frameRecord, IAC, INTERRUPT_PROCESS } from '@greenroom/tn3270/wire';
import { toInteger } from './action.ts';
import type { Action, Actions } from './action.ts';
import type { Emulator } from './emulator.ts';
import { isReversed, typeOne } from './reverse-input.ts';
import { isOn } from './settings.ts';

const FAILING_RESULTS: readonly KeyResult[] = ['protected', 'overflow', 'numeric', 'double-byte'];

/** An operator error fails the action. A character or a move that is dropped or held back does not. */
export function check(result: KeyResult): void {
  if (FAILING_RESULTS.includes(result)) throw new Error('Keyboard locked');
}

/**
 * After UNBIND and Reset, s3270 sends an AID key without the header that RFC 2355 (section 8) requires.
 * The engine refuses the key instead. Scripts get what they would from s3270: see docs/conformance.md.
 */
function sendWhileUnbound({ session, socket }: Emulator, aid: number): void {
  const { screen, replyMode } = session.device;
  session.keyboard.lock.keySent();
  socket?.write(frameRecord(readModified(screen, replyMode, aid)));
}

/** Unlike s3270, which answers `ok`, this fails a key that should have gone to the host and did not. */
function checkSent({ socket }: Emulator, key: Key, result: KeyResult): void {
  if (result === 'minus-function') throw new Error(`${key} was not sent: the host does not take it now`);
  if (result === 'locked' && isHostKey(key))
    throw new Error(`${key} was not sent: ${socket ? 'Keyboard locked' : 'Not connected'}`);
  check(result);
}

/** In reverse mode, Erase deletes at the cursor, and Delete then steps to the left. */
async function pressReversed(emulator: Emulator, key: Key): Promise<void> {
  const { operator, session } = emulator;
  await emulator.until(() => !emulator.hostHasKeyboard);
  if (key === 'Dup' || key === 'FieldMark')
    return check(typeOne(emulator, () => operator.press(key), { movesCursor: key === 'Dup' }));
  const result = operator.press('Delete');
  check(result);
  const { screen } = session.device;
  if (key === 'Delete' && result === 'ok' && !screen.isField(screen.step(screen.cursor, -1))) operator.press('Left');
}

const REVERSED_KEYS: readonly Key[] = ['Delete', 'Erase', 'Dup', 'FieldMark'];

export async function press(emulator: Emulator, key: Key): Promise<void> {
  if (REVERSED_KEYS.includes(key) && isReversed(emulator)) return pressReversed(emulator, key);
  const { session, operator, resources } = emulator;
  if (isHostKey(key)) emulator.screenTrace?.add(session.image());
  const wasLocked = emulator.hostHasKeyboard;
  const { x3270Quirks } = session.device.profile;
  if (x3270Quirks && session.mode === 'unbound' && isAidKey(key) && !session.keyboard.lock.reason)
    sendWhileUnbound(emulator, AID_CODES[key]);
  else checkSent(emulator, key, operator.press(key));
  if (isOn(resources, 'aidWait') && !wasLocked) await emulator.until(() => !emulator.hostHasKeyboard);
}

function numberedKey(kind: 'PF' | 'PA', number: string): Key {
  const key = `${kind}${toInteger(number)}`;
  if (!isAidKey(key)) throw new Error(`${kind}(): Invalid argument '${number}'`);
  return key;
}

const keyAction = (...keys: Key[]): Action => ({
  async run(emulator) {
    for (const key of keys) await press(emulator, key);
  },
});

/** `origin` is what the first row and column are called. A place off the screen goes to its nearest edge. */
function moveCursor(origin: 0 | 1): Action {
  return {
    takes: [1, 2],
    run({ session, operator }, args) {
      // Unlike a click, this does not clear an operator error.
      if (session.keyboard.lock.error) return;
      const { rows, columns } = session.device.screen;
      const within = (value: number, count: number): number => Math.max(0, Math.min(value, count - 1));
      const [first, second] = args.map(toInteger);
      if (args.length === 1) operator.moveCursor(within(first, rows * columns));
      else operator.moveCursor(within(first - origin, rows) * columns + within(second - origin, columns));
    },
  };
}

/** Ctrl+W, for a line-mode host that edits the line itself. */
const WORD_ERASE = 0x17;

/** Erases the blanks to the left of the cursor, and the word before them. */
function deleteWord({ session: { device, keyboard, link } }: Emulator): void {
  if (link?.mode === 'line') {
    if (!link.negotiation.hostEchoes) throw new Error('DeleteWord was not sent: the host does not take it now');
    return link.send([WORD_ERASE]);
  }
  const { screen } = device;
  const erase = (): OperatorError | undefined => {
    if (!screen.formatted) return undefined;
    if (!screen.acceptsInput(screen.cursor)) return 'protected';
    for (let inWord = false; ;) {
      const left = screen.step(screen.cursor, -1);
      const isBlank = screen.code(left) === Ebcdic.null || screen.code(left) === Ebcdic.space;
      if (screen.isField(left) || (inWord && isBlank)) return undefined;
      inWord = !isBlank;
      const error = keyboard.edit('Erase');
      if (error) return error;
    }
  };
  check(keyboard.runOrQueue(erase));
}

const NAMED_KEYS = KEYS.filter((key) => !/^P[FA]\d/.test(key));

export const KEY_ACTIONS: Actions = {
  ...Object.fromEntries(NAMED_KEYS.map((key) => [key, keyAction(key)])),
  BackSpace: {
    run: (emulator) => press(emulator, emulator.session.mode === 'line' || isReversed(emulator) ? 'Erase' : 'Left'),
  },
  Left2: keyAction('Left', 'Left'),
  Right2: keyAction('Right', 'Right'),
  ToggleInsert: keyAction('Insert'),
  Insert: { run: (emulator) => (emulator.session.keyboard.insert ? undefined : press(emulator, 'Insert')) },
  DeleteWord: { run: deleteWord },
  Interrupt: {
    run({ socket }) {
      if (!socket) throw new Error('Interrupt was not sent: Not connected');
      socket.write(Uint8Array.of(IAC, INTERRUPT_PROCESS));
    },
  },
  PF: { takes: [1, 1], run: (emulator, [number]) => press(emulator, numberedKey('PF', number)) },
  PA: { takes: [1, 1], run: (emulator, [number]) => press(emulator, numberedKey('PA', number)) },
  MoveCursor: moveCursor(0),
  MoveCursor1: moveCursor(1),
};
