import { DO, IAC, TelnetOption, TelnetParser, WILL, WONT } from '@greenroom/tn3270/wire';
import type { TelnetHandler } from '@greenroom/tn3270/wire';
import type { HostWriter } from './host-writer.ts';

/** How long the client has to answer. z/OS can be set to wait as little as one second. */
const CLIENT_MS = 500;
/** Bounds what one write can add for a host that floods and does not read. */
const MAX_ANSWERS = 4096;
const ANSWER = Buffer.of(IAC, WILL, TelnetOption.timingMark);
const NONE = Buffer.alloc(0);

/** Counts the TIMING-MARK commands with these verbs in one direction of a Telnet stream, and ignores all else. */
class MarkCounter implements TelnetHandler {
  count = 0;
  readonly parser = new TelnetParser(this);
  readonly #verbs: readonly number[];

  constructor(verbs: readonly number[]) {
    this.#verbs = verbs;
  }

  negotiate(verb: number, option: number): void {
    if (option === TelnetOption.timingMark && this.#verbs.includes(verb)) this.count++;
  }

  expectsRecords(): boolean {
    return false;
  }

  record(): void {}
  text(): void {}
  subnegotiate(): void {}
}

const REQUESTS = [DO];
const ANSWERS = [WILL, WONT];

const isAnswer = ([, verb, option]: Buffer): boolean => ANSWERS.includes(verb) && option === TelnetOption.timingMark;

/**
 * Sees that each DO TIMING-MARK of a host gets exactly one answer (RFC 860), because z/OS ends a session that gives
 * none. The client gets the mark and normally answers it. Where the client is frozen or away, the gateway answers, and
 * later takes the client's own answer out of its bytes.
 */
export class TimingMarks {
  /** Its count is of the marks that still need an answer. */
  readonly #requests = new MarkCounter(REQUESTS);
  readonly #answers = new MarkCounter(ANSWERS);
  readonly #host: Pick<HostWriter, 'write' | 'isFull'>;
  /** How many of the client's next answers the gateway has already given. */
  #given = 0;
  /** The start of a command that may turn out to be such an answer. */
  #held: Buffer = NONE;
  #timer?: NodeJS.Timeout;

  constructor(host: Pick<HostWriter, 'write' | 'isFull'>) {
    this.#host = host;
  }

  fromHost(bytes: Buffer): void {
    this.#requests.parser.push(bytes);
    this.#watch();
  }

  /** Gives the bytes to pass on to the host. */
  fromClient(bytes: Buffer): Buffer {
    let passed = bytes;
    if (this.#given > 0) passed = this.#withoutLateAnswers(bytes);
    else this.#answers.parser.push(bytes);
    if (this.#answers.count > 0) {
      this.#requests.count = Math.max(0, this.#requests.count - this.#answers.count);
      this.#answers.count = 0;
      this.#watch();
    }
    return passed;
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #watch(): void {
    if (this.#requests.count > 0) this.#timer ??= setTimeout(() => this.#answer(), CLIENT_MS);
    else if (this.#timer) this.stop();
  }

  #answer(): void {
    this.#timer = undefined;
    // An answer may interrupt a record, but not another command.
    const isPossible = !this.#host.isFull && (!this.#answers.parser.inCommand || this.#held.length > 0);
    const count = isPossible ? Math.min(this.#requests.count, MAX_ANSWERS) : 0;
    if (count > 0) this.#host.write(Buffer.alloc(count * ANSWER.length, ANSWER));
    this.#requests.count -= count;
    this.#given += count;
    this.#watch();
  }

  #withoutLateAnswers(added: Buffer): Buffer {
    const { parser } = this.#answers;
    const bytes = Buffer.concat([this.#held, added]);
    const kept: Buffer[] = [];
    let keptUpTo = 0;
    /** Where the command that is being read began, if it may be dropped. */
    let commandAt = this.#held.length > 0 ? 0 : -1;
    let index = this.#held.length;
    while (index < bytes.length && this.#given > 0) {
      if (!parser.inCommand) {
        commandAt = index = bytes.indexOf(IAC, index);
        if (index < 0) index = bytes.length;
      }
      parser.push(bytes.subarray(index, ++index));
      if (commandAt >= 0 && !parser.inCommand && isAnswer(bytes.subarray(commandAt, index))) {
        kept.push(bytes.subarray(keptUpTo, commandAt));
        keptUpTo = index;
        this.#answers.count--;
        this.#given--;
      }
      if (!parser.inCommand || index - commandAt >= ANSWER.length) commandAt = -1;
    }
    parser.push(bytes.subarray(index));
    const end = commandAt < 0 ? bytes.length : commandAt;
    this.#held = Buffer.from(bytes.subarray(end));
    return Buffer.concat([...kept, bytes.subarray(keptUpTo, end)]);
  }
}
