import type { Terminal } from '@greenroom/tn3270';
import { Rc } from './codes.ts';
import { Context } from './context.ts';
import { AtiError } from './errors.ts';
import { INTERNAL, isInternal, setInternal } from './internal.ts';
import { OFF, ON } from './keywords.ts';
import { escape } from './mnemonics.ts';
import type { Platform } from './platform.ts';
import type { AtiProperties } from './properties.ts';
import { extractQuery, scrhasQuery } from './search.ts';
import { send } from './send.ts';
import {
  assignSession,
  attachSession,
  dropAllSessions,
  dropSession,
  renameSession,
  sessionNameOf,
} from './sessions.ts';
import { SESSION_VARIABLES, settingsOf } from './settings.ts';
import { WITHHELD } from './tracer.ts';
import type { Condition, Conditions, ExtractArguments, ProgramOptions, RowCol, ScrhasArguments } from './types.ts';
import type { SetOptions, WaitResult, WaitTime, WhenBlock } from './types.ts';
import { num, textOf } from './values.ts';
import type { AtiValue } from './values.ts';
import { isShown, variableNameOf, Variables } from './variables.ts';
import { firstOfWait, plainWait, runWait } from './wait.ts';
import { Block, blockOf } from './when.ts';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the static block defines them */
export interface Ati extends AtiProperties {}

/** A program that drives 3270 sessions, one of which is current. */
export class Ati {
  static readonly num = num;
  static readonly escape = escape;

  static {
    for (const [name, { get }] of Object.entries(INTERNAL)) {
      Object.defineProperty(this.prototype, name.toLowerCase(), {
        configurable: true,
        get(this: Ati) {
          return get(this.#context);
        },
        set(this: Ati, value: AtiValue) {
          if (name === 'SESSION') void this.#assign(textOf(value));
          else this.#store(name, textOf(value));
        },
      });
    }
  }

  /** False keeps `say` from printing. */
  connected = true;
  #context: Context;
  #variables: Variables;

  constructor(platform: Platform) {
    this.#context = new Context(platform);
    this.#variables = new Variables(this.#context.sharedValues, (name) => platform.environment[name]);
  }

  /** Why the session in SESLOST was lost or could not be opened. */
  get ses_exc(): AtiError | undefined {
    const { loss } = this.#context;
    return loss && new AtiError(loss.message, loss);
  }

  /**
   * Setting SESSION opens that session or returns to it: 0 new, 1 existing, 8 not opened, 12 lost.
   * Any other variable has its value as soon as this is called.
   */
  async set(name: string, value: AtiValue, { trace = true, verifycert }: SetOptions = {}): Promise<number> {
    const [variable, text] = [variableNameOf(name), textOf(value)];
    const context = this.#context;
    if (trace) context.tracer.call('set', [variable, isShown(variable, text) ? text : WITHHELD]);
    if (variable !== 'SESSION') {
      if (verifycert !== undefined) throw new AtiError('verifycert goes with SESSION only.');
      return this.#store(variable, text);
    }
    const outcome = this.#assign(text, verifycert);
    if (context.assigning) await context.assigned();
    const rc = await outcome;
    return trace ? this.#result(rc) : rc;
  }

  /** A variable that is not set has its own name, in capitals, as its value. */
  value(name: string, { trace = true }: Pick<SetOptions, 'trace'> = {}): string {
    const variable = variableNameOf(name);
    const text = isInternal(variable)
      ? textOf(INTERNAL[variable].get(this.#context))
      : (this.#variables.get(variable) ?? variable);
    if (trace) {
      this.#context.tracer.call('value', [variable]);
      this.#result(isShown(variable, text) ? text : WITHHELD);
    }
    return text;
  }

  numvalue(name: string, options?: Pick<SetOptions, 'trace'>): number {
    return num(this.value(name, options));
  }

  /** The names of the variables that have a value. */
  keys(): string[] {
    return [...this.#variables.names(), ...Object.keys(INTERNAL)];
  }

  /** Makes variables and when blocks common to this program and those that share with it. */
  share(...names: (string | WhenBlock)[]): void {
    this.#context.tracer.call('share', names.map(String));
    for (const name of names) {
      if (typeof name === 'string') this.#variables.share(variableNameOf(name));
      else blockOf(name).shared = true;
    }
  }

  /** Forgets variables. Dropping SESSION closes the current session, and the next one becomes current. */
  async drop(...names: string[]): Promise<void> {
    const context = this.#context;
    const variables = names.map(variableNameOf);
    const internal = variables.find((name) => isInternal(name) && name !== 'SESSION');
    if (internal) throw new AtiError(`${internal} is an internal variable, and cannot be dropped.`);
    context.tracer.call('drop', variables);
    if (context.assigning) await context.assigned();
    for (const name of variables) {
      if (name === 'SESSION') dropSession(context);
      else this.#variables.drop(name);
    }
  }

  /** Drops every session, also those that other programs share. */
  close(): Promise<void> {
    this.#context.tracer.call('close', []);
    return dropAllSessions(this.#context);
  }

  /** Gives the current session another name: 0, or 12 where it is lost. */
  rename(name: string): number {
    this.#context.tracer.call('rename', [name]);
    return this.#result(renameSession(this.#context, sessionNameOf(name)));
  }

  /** Makes a terminal that is already connected the current session. Dropping it leaves it connected. */
  attach(name: string, terminal: Terminal): number {
    if (typeof terminal?.image !== 'function') throw new TypeError('attach takes a name and a Terminal.');
    this.#context.tracer.call('attach', [name]);
    return this.#result(attachSession(this.#context, sessionNameOf(name), terminal));
  }

  /** The terminal of a session, by default of the current one. */
  getTerminal(name?: string): Terminal | undefined {
    const { targetSession, sessions } = this.#context;
    return (name === undefined ? targetSession : sessions.open.get(name.trim().toUpperCase()))?.terminal;
  }

  /** Another program, with variables and when blocks of its own. By default it shares all else. */
  newProgram({ share, shareSessions }: ProgramOptions = {}): this {
    const context = this.#context;
    const program = new (this.constructor as new (platform: Platform) => this)(context.platform);
    if ((share ?? shareSessions === undefined) && shareSessions !== false) program.#context = context;
    else {
      program.#context = new Context(context.platform, shareSessions ? context.sessions : undefined);
      program.#context.session24 = context.session24;
      if (shareSessions) program.#context.current = context.targetSession;
    }
    program.#variables = new Variables(program.#context.sharedValues, (name) => this.#variables.get(name));
    return program;
  }

  /** `newProgram` in tnz's spelling. */
  new_program({ share, share_sessions }: { share?: boolean; share_sessions?: boolean } = {}): this {
    return this.newProgram({ share, shareSessions: share_sessions });
  }

  /** Whether a text is on the screen. RC: 0 found, 1 not found, 6 no FIRST or LAST text, 8 off the screen, 12 lost. */
  scrhas(...args: ScrhasArguments): boolean {
    const query = scrhasQuery(args);
    this.#context.tracer.call('scrhas', args);
    return this.#result(this.#context.has(query));
  }

  /** Text from the screen. RC: 0, 3 length below 1, 6 no FIRST or LAST text, 7 or 8 off the screen, 9 cut short, 12 lost. */
  extract(...args: ExtractArguments): string {
    const query = extractQuery(args);
    this.#context.tracer.call('extract', args);
    const { hit, text } = this.#context.runQuery(query);
    return this.#result(hit ? text! : '');
  }

  /**
   * Waits for the keyboard, then types text and mnemonics such as `[tab]` and `[enter]`. It does not wait for the answer.
   * RC: 0, 4 some was ignored, 12 lost, 14 dropped because the keyboard stayed locked.
   */
  async send(...args: [text: string] | [at: RowCol, text: string]): Promise<number> {
    return this.#result(await send(this.#context, args));
  }

  /** Runs the when blocks meanwhile. RC: 1 the condition holds, 0 the time ran out, 12 lost. */
  async wait(...args: [condition?: Condition] | [time: WaitTime, condition?: Condition]): Promise<number> {
    const wait = plainWait(this.#context, args);
    this.#context.tracer.call('wait', args);
    return this.#result((await runWait(this.#context, this, wait)).rc);
  }

  /** Waits for the first of several conditions, and says which. A failure tells the screen and the reason for the lock. */
  async waitFirst<Name extends string>(
    ...args: [conditions: Conditions<Name>] | [time: WaitTime, conditions: Conditions<Name>]
  ): Promise<WaitResult<Name>> {
    const wait = firstOfWait<Name>(this.#context, args);
    this.#context.tracer.call('waitFirst', [wait.seconds, ...Object.keys(args.at(-1)!)]);
    const result = await runWait(this.#context, this, wait);
    this.#result(result.matched ?? result.rc);
    return result;
  }

  /** Makes a block, which is off. While it is on, waits run its body whenever its condition holds. */
  when(condition: Condition, body: () => unknown): WhenBlock;
  when(block: WhenBlock, state: typeof ON | typeof OFF): Promise<void>;
  when(block: WhenBlock, priority: number, state: typeof ON): Promise<void>;
  when(subject: Condition | WhenBlock, ...rest: unknown[]): WhenBlock | Promise<void> {
    const [context, last] = [this.#context, rest.at(-1)];
    if (typeof last === 'function') return new Block(subject as Condition, last as () => unknown);
    if (last !== ON && last !== OFF)
      throw new TypeError('when takes a condition and a body, or a block and ON or OFF.');
    const block = blockOf(subject);
    context.tracer.call('when', [block.name, ...rest]);
    if (last === OFF) return Promise.resolve(context.blocks.turnOff(block));
    return context.blocks.turnOn(context, this, block, rest.length > 1 ? (rest[0] as number) : undefined);
  }

  /** Prints a line. */
  say(value: AtiValue): void {
    this.#context.tracer.say(textOf(value), this.connected);
  }

  /** Writes a line to the log. */
  logwrt(value: AtiValue): void {
    this.#context.tracer.logwrt(textOf(value));
  }

  /** Not implemented, as in tnz. */
  scrcomp(name: string): never {
    throw new AtiError(`scrcomp is not implemented, so ${JSON.stringify(name)} cannot be compared.`);
  }

  #store(name: string, text: string): number {
    if (isInternal(name)) return setInternal(this.#context, name, text);
    this.#variables.set(name, text);
    return Rc.ok;
  }

  /** Assignments that were not awaited run in order, so the last one wins and the next `send` or `wait` waits for it. */
  #assign(text: string, verifycert?: boolean): number | Promise<number> {
    const context = this.#context;
    const name = sessionNameOf(text);
    const given = new Map<string, string | undefined>(
      SESSION_VARIABLES.map((each) => [each, this.#variables.get(each)]),
    );
    const options = { plain: context.session24, verifycert };
    const assign = (): number | Promise<number> =>
      assignSession(context, name, () => settingsOf((each) => given.get(each), options));
    const outcome = context.assigning?.then(assign) ?? assign();
    if (typeof outcome === 'number') return outcome;
    // The call that waits for it reports a failure.
    outcome.catch(() => {});
    return (context.assigning = outcome);
  }

  #result<Result>(result: Result): Result {
    this.#context.tracer.result(result);
    return result;
  }
}
