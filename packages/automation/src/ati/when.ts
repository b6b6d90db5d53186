import type { AtiSession } from './session.ts';
import type { Tracer } from './tracer.ts';
import type { Condition, WhenBlock } from './types.ts';

const LOWEST_PRIORITY = 5;

/** What blocks need of their program's context. */
interface BlockContext {
  readonly tracer: Tracer;
  readonly targetSession: AtiSession | undefined;
  asCondition<Result>(test: () => Result): Result;
}

export function assertCondition(condition: unknown): asserts condition is Condition {
  if (typeof condition === 'boolean' || typeof condition === 'function') return;
  throw new TypeError('A condition is true, false, or a function such as () => ati.scrhas("READY").');
}

export function holds(condition: Condition): boolean {
  const result: unknown = typeof condition === 'function' ? condition() : condition;
  // A promise would count as true.
  if (result instanceof Promise) throw new TypeError('A condition cannot be async. It must answer at once.');
  return Boolean(result);
}

export class Block implements WhenBlock {
  readonly name: string;
  active = false;
  priority = 1;
  /** It runs in the waits of every program that shares, not only in those of its owner. */
  shared = false;
  /** The program that turned it on. */
  owner: object | undefined;
  readonly #condition: Condition;
  readonly #body: () => unknown;
  /** The screen on which it last pressed a key. That screen stays until the host answers, and must not be acted on twice. */
  #actedOn: { session: AtiSession; writes: number } | undefined;

  constructor(condition: Condition, body: () => unknown) {
    assertCondition(condition);
    this.name = body.name || 'anonymous';
    this.#condition = condition;
    this.#body = body;
  }

  isDue(context: BlockContext): boolean {
    const acted = this.#actedOn;
    if (acted?.session.isScreenStale && acted.session.writes === acted.writes) return false;
    return context.asCondition(() => holds(this.#condition));
  }

  async run(context: BlockContext): Promise<void> {
    context.tracer.call('when', [this.name]);
    await this.#body();
    const session = context.targetSession;
    this.#actedOn = session?.isScreenStale ? { session, writes: session.writes } : undefined;
  }

  /** So that a trace names it. */
  toString(): string {
    return this.name;
  }
}

export function blockOf(value: unknown): Block {
  if (value instanceof Block) return value;
  throw new TypeError('That is not a when block. Make one with when(condition, body).');
}

/** The blocks that are on. */
export class WhenBlocks {
  readonly #active = new Set<Block>();
  /** While one block runs, no other is tested. */
  #running = false;

  get idle(): boolean {
    return this.#running || this.#active.size === 0;
  }

  /** It is tested at once, unless that would be inside another block. */
  async turnOn(context: BlockContext, program: object, block: Block, priority = block.priority): Promise<void> {
    if (!Number.isInteger(priority) || priority < 1 || priority > LOWEST_PRIORITY) {
      throw new RangeError(`A priority cannot be ${String(priority)}. Give one from 1 to ${LOWEST_PRIORITY}.`);
    }
    Object.assign(block, { active: true, priority, owner: program });
    this.#active.add(block);
    await this.#runEachDue(context, (other) => other === block);
  }

  turnOff(block: Block): void {
    block.active = false;
    this.#active.delete(block);
  }

  /** Tests each block once, and says whether any ran. */
  runDue(context: BlockContext, program: object): Promise<boolean> {
    return this.#runEachDue(context, (block) => block.shared || block.owner === program);
  }

  async #runEachDue(context: BlockContext, takesPart: (block: Block) => boolean): Promise<boolean> {
    if (this.#running) return false;
    this.#running = true;
    const tested = new Set<Block>();
    // Chosen anew each time, since a block may turn others on or off.
    const next = (): Block | undefined =>
      [...this.#active]
        .filter((block) => block.active && takesPart(block) && !tested.has(block))
        .sort((one, other) => one.priority - other.priority)[0];
    let ran = false;
    try {
      for (let block = next(); block; block = next()) {
        tested.add(block);
        if (!block.isDue(context)) continue;
        ran = true;
        await block.run(context);
      }
    } finally {
      this.#running = false;
    }
    return ran;
  }
}
