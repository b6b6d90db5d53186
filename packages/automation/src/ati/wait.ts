import { pause, WaitError } from '../driver/wait.ts';
import { Rc } from './codes.ts';
import type { Context } from './context.ts';
import { AtiError } from './errors.ts';
import { patternQuery, scrhasQuery } from './search.ts';
import type { AtiSession } from './session.ts';
import type { Conditions, WaitResult, WaitTime } from './types.ts';
import { secondsOf } from './values.ts';
import { assertCondition, holds } from './when.ts';

/** Gives the name of a condition that holds. */
type Test<Name> = () => Name | undefined;

interface Wait<Name> {
  readonly seconds: number;
  /** None where only the time is waited for. */
  readonly test?: Test<Name>;
}

const isTime = (value: unknown): value is WaitTime => typeof value === 'number' || typeof value === 'string';

function split(context: Context, args: readonly unknown[]): [seconds: number, rest: unknown] {
  const [time, rest] = isTime(args[0]) || args[1] !== undefined ? args : [undefined, args[0]];
  if (args.length > 2 || (time !== undefined && !isTime(time))) throw new TypeError('A wait takes its time first.');
  return [time === undefined ? context.maxwait : secondsOf('The time of a wait', time), rest];
}

export function plainWait(context: Context, args: readonly unknown[]): Wait<'condition'> {
  const [seconds, condition] = split(context, args);
  if (condition === undefined) return { seconds };
  assertCondition(condition);
  return { seconds, test: () => (holds(condition) ? 'condition' : undefined) };
}

export function firstOfWait<Name extends string>(context: Context, args: readonly unknown[]): Wait<Name> {
  const [seconds, conditions] = split(context, args);
  const entries = typeof conditions === 'object' ? Object.entries((conditions ?? {}) as Conditions<string>) : [];
  if (entries.length === 0) throw new TypeError('waitFirst takes named conditions, as { menu: "MAIN MENU" }.');
  const tests = entries.map(([name, condition]): [Name, () => boolean] => {
    if (typeof condition === 'function') return [name as Name, () => holds(condition)];
    if (typeof condition !== 'string' && !(condition instanceof RegExp)) {
      throw new TypeError(`The condition "${name}" is not a text, a regular expression or a function.`);
    }
    const query = typeof condition === 'string' ? scrhasQuery([condition]) : patternQuery(condition);
    // Until the host answers, the screen may still show the outcome of the try before.
    return [name as Name, () => !context.targetSession?.isScreenStale && context.has(query)];
  });
  return { seconds, test: () => tests.find(([, test]) => test())?.[0] };
}

function lost(context: Context, session: AtiSession | undefined): WaitResult<never> {
  context.reportLost(session);
  const { message, screen, lock } = context.loss!;
  return { rc: Rc.lost, matched: undefined, message, screen, lock };
}

function timedOut(context: Context, { seconds, test }: Wait<unknown>): WaitResult<never> {
  const session = context.targetSession;
  const { message = 'The time ran out.', screen, lock } = session ? new WaitError('timeout', session.terminal) : {};
  context.rc = Rc.timedOut;
  if (test) {
    const text = `A wait of ${seconds} s${session ? ` on session ${session.name}` : ''} failed. ${message}`;
    context.tracer.error(text, session);
    if (context.onerror) throw new AtiError(text, { screen, lock });
  }
  return { rc: Rc.timedOut, matched: undefined, message, screen, lock };
}

/** Each change of the terminal wakes it. WAITSLEEP serves only the conditions that do not depend on the screen. */
export async function runWait<Name extends string>(
  context: Context,
  program: object,
  wait: Wait<Name>,
): Promise<WaitResult<Name>> {
  if (context.assigning) await context.assigned();
  if (context.isLossUnhandled || context.current?.lost) return lost(context, context.targetSession);
  const { blocks } = context;
  const deadline = performance.now() + wait.seconds * 1000;
  const check = (): Name | undefined => wait.test && context.asCondition(wait.test);

  for (let hasSlept = false; ; hasSlept = true) {
    const { queriesWithoutSession, targetSession: before } = context;
    const writes = before?.writes;
    if (before) context.tracer.screenRead(before);
    let matched = check();
    const missedSession = context.queriesWithoutSession > queriesWithoutSession;
    if (matched === undefined && !blocks.idle && (await blocks.runDue(context, program))) matched = check();
    if (matched !== undefined) return { rc: (context.rc = Rc.satisfied), matched };

    const session = context.targetSession;
    if (session ? session.lost : context.isLossUnhandled || missedSession) return lost(context, session);
    const left = deadline - performance.now();
    // Even a wait of zero seconds yields once, so that pending host data is processed.
    if (left <= 0 && hasSlept) return timedOut(context, wait);
    // The host has written while a block ran, and the blocks have yet to see that.
    const isBehind = session !== before || session?.writes !== writes;
    const pauseMs = isBehind ? 0 : Math.max(Math.min(left, context.waitsleep * 1000), 0);
    await (session ? session.waitForChange(pauseMs) : pause(Math.ceil(pauseMs) || 1));
    if (session?.lost && session !== context.targetSession) return lost(context, session);
  }
}
