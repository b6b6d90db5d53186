import { explainRefusal, isAidKey } from '@greenroom/tn3270';
import { WaitError } from '../driver/wait.ts';
import { Rc } from './codes.ts';
import type { Context } from './context.ts';
import { strokesOf } from './mnemonics.ts';
import type { Stroke } from './mnemonics.ts';
import { isRowCol, placeOf } from './search.ts';
import type { AtiSession } from './session.ts';
import { WITHHELD } from './tracer.ts';
import type { RowCol } from './types.ts';
import { Typist } from './typist.ts';

interface Plan {
  readonly at?: RowCol;
  readonly strokes: readonly Stroke[];
  /** The first key that goes to the host. It ends the send. */
  readonly control?: Stroke;
  readonly hasSurplus: boolean;
  readonly ignoresLock: boolean;
  readonly quiet: boolean;
}

const isReset = (stroke?: Stroke): boolean => stroke?.key === 'Reset';
const isControl = ({ key }: Stroke): boolean =>
  key !== undefined && (isAidKey(key) || key === 'Attn' || key === 'SysReq' || key === 'CursorSelect');

function planOf(args: readonly unknown[]): Plan {
  const [at, text] = args.length === 1 ? [undefined, args[0]] : args;
  if (args.length > 2 || typeof text !== 'string' || (at !== undefined && !isRowCol(at))) {
    throw new TypeError('send takes a text, or [row, col] and a text.');
  }
  const all = strokesOf(text);
  const found = all.findIndex(isControl);
  const end = found < 0 ? all.length : found;
  const [control, ...after] = all.slice(end);
  return {
    at,
    strokes: all.slice(0, end),
    control,
    hasSurplus: !after.every(isReset),
    ignoresLock: isReset(all[0]),
    quiet: (end > 1 && isReset(all[end - 1])) || isReset(after.at(-1)),
  };
}

/** Until 3270 mode is agreed there is nothing to type on, so that lock stays. */
function overrideLock({ terminal }: AtiSession): void {
  if (terminal.status.mode !== '3270') return;
  if (terminal.status.typedAhead > 0) terminal.press('Reset');
  terminal.press('Reset');
}

const isInterrupt = (session: AtiSession, { at, strokes, control }: Plan): boolean =>
  !at && strokes.length === 0 && session.canInterrupt(control?.key);

function moveTo(session: AtiSession, at: RowCol): void {
  const image = session.image();
  const place = placeOf(image, at);
  if (!place) throw new RangeError(`[${at.join(', ')}] is outside the ${image.rows}x${image.columns} screen.`);
  session.moveCursor(place);
}

/** The call is traced after the typing, because only then is it known what is hidden. */
function perform(context: Context, session: AtiSession, plan: Plan): number {
  const { at, strokes, control, hasSurplus, quiet } = plan;
  const { tracer } = context;
  if (strokes.some(({ key, text }) => !key && !session.terminal.canType(text))) {
    throw new RangeError("The text has a character that the session's code page lacks. Nothing was typed.");
  }
  // Clears an operator error left by a person who shares the terminal.
  if (session.locked && !session.hostHasKeyboard) session.terminal.press('Reset');
  if (at) moveTo(session, at);
  const typist = new Typist(session);
  for (const { key, text } of strokes) {
    if (key) typist.press(key, text);
    else typist.type(text);
  }
  typist.setInsert(false);
  const shown = typist.typed + (control?.text ?? '');
  tracer.call('send', at ? [at, shown] : [shown]);
  tracer.typed(session, control?.key);
  session.quiet = quiet;
  if (control?.key) typist.press(control.key, control.text);
  context.sendstr = typist.typed;

  const { refusal } = typist;
  if (!refusal && !hasSurplus) return (context.rc = Rc.ok);
  const why = refusal ? explainRefusal(refusal) : 'It follows a key that goes to the host';
  if (!quiet) tracer.warning(`WARNING 4: Session ${session.name} ignored some of the input. ${why}.`);
  return (context.rc = Rc.ignored);
}

function giveUp(context: Context, session: AtiSession | undefined, { quiet }: Plan): number {
  context.tracer.call('send', [WITHHELD]);
  context.sendstr = '';
  if (!session || session.lost) return context.reportLost(session, quiet || session?.quiet);
  const { message } = new WaitError('timeout', session.terminal);
  const why = `Session ${session.name} is dropped after KEYUNLOCK, ${context.keyunlock} s. ${message}`;
  return context.lose(session, Rc.lockedTooLong, why, quiet);
}

export async function send(context: Context, args: readonly unknown[]): Promise<number> {
  const plan = planOf(args);
  if (context.assigning) await context.assigned();
  const session = context.targetSession;
  if (!session || session.lost) return giveUp(context, session, plan);

  if (plan.ignoresLock) overrideLock(session);
  const deadline = performance.now() + context.keyunlock * 1000;
  while (session.hostHasKeyboard && !isInterrupt(session, plan)) {
    const left = deadline - performance.now();
    if (left > 0) await session.waitForChange(left);
    if (left <= 0 || session.lost) return giveUp(context, session, plan);
  }
  return perform(context, session, plan);
}
