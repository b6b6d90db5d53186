import { randomBytes, randomUUID } from 'node:crypto';
import { hostname, networkInterfaces } from 'node:os';
import { formatAddress } from '@greenroom/host-socket';
import type { Address } from '@greenroom/host-socket';
import { addressMatcher, isLoopback } from '../access/addresses.ts';
import type { Log } from '../log.ts';
import { ask, listen } from './channel.ts';
import type { Listener } from './channel.ts';
import { ReplicaRecords } from './records.ts';
import type { ReplicaRecord } from './records.ts';

interface LinkSettings {
  /** A range of addresses. Each replica listens for the others on its own address in it. By default, on loopback. */
  readonly network?: string;
}

/** What one replica said, or why it said nothing. */
export type Outcome<Answer> = { readonly id: string; readonly name: string } & (
  { readonly answer: Answer; readonly fault?: undefined } | { readonly answer?: undefined; readonly fault: string }
);

/** One kind of request. Questions and answers travel as JSON. */
export type AskAll<Question, Answer> = (question: Question) => Promise<Outcome<Answer>[]>;

const ANSWER_MS = 3000;
const REFRESH_MS = 10_000;

function ownAddressIn(network?: string): string {
  if (network === undefined) return '127.0.0.1';
  const addresses = Object.values(networkInterfaces()).flatMap((list = []) => list.map(({ address }) => address));
  const found = addresses.find(addressMatcher([network]));
  if (found) return found;
  throw new Error(`This machine has no address in replicas.network (${network}).`);
}

function whySilent({ machine, host }: ReplicaRecord, { name, code, message }: NodeJS.ErrnoException): string {
  if (machine !== hostname() && isLoopback(host)) {
    return 'It is on another machine, or has stopped. To reach other machines, set replicas.network in the config.';
  }
  if (code === 'ECONNREFUSED') return 'It is not running. It may have crashed, or been killed.';
  if (name === 'AbortError' || code === 'ECONNRESET')
    return 'It is frozen or overloaded, or the network to it is down.';
  return code === 'EPROTO' ? 'It has stopped, and another program now has its port.' : message;
}

/** Reaches the gateways that share this one's data folder. Until `join`, it knows only this one, and costs nothing. */
export class Replicas {
  readonly id = randomUUID();
  name = hostname();
  /** Why the others cannot find this one, or this one cannot find them. */
  fault?: string;
  readonly #answerers = new Map<string, (question: never) => unknown>();
  readonly #log?: Log;
  readonly #records?: ReplicaRecords;
  #joined?: { listener?: Listener; timer: NodeJS.Timeout };
  /** Joining, refreshing and leaving happen in turn, so that no file is written after it was removed. */
  #lastChange: Promise<void> = Promise.resolve();

  constructor(data?: string, log?: Log) {
    this.#records = data === undefined ? undefined : new ReplicaRecords(data);
    this.#log = log;
  }

  /** Has this replica answer a kind of request, and gives the function that asks it of all, this one first. */
  topic<Question extends object, Answer>(
    topic: string,
    answer: (question: Question) => Answer | Promise<Answer>,
  ): AskAll<Question, Answer> {
    this.#answerers.set(topic, answer);
    return async (question) => {
      const others = await this.#others();
      const answers = others.map((record) => this.#askOther<Answer>(record, topic, question));
      const own = { id: this.id, name: this.name, answer: await answer(question) };
      return [own, ...(await Promise.all(answers)).filter((outcome) => outcome !== undefined)];
    };
  }

  /** Says where this gateway serves its users, which is what people know it by. */
  nameAfter({ host, port }: Address): void {
    const isUsual = ['127.0.0.1', '0.0.0.0', '::'].includes(host);
    this.name = formatAddress({ host: isUsual ? hostname() : host, port });
  }

  /** It never rejects, since users can work without it. A failure is kept as `fault`, and tried again. */
  join(settings: LinkSettings): Promise<void> {
    const records = this.#records;
    let own: ReplicaRecord | undefined;
    const announce = async (): Promise<void> => {
      if (!records || !this.#joined) return;
      const isFirst = !own;
      await records.refresh((own ??= await this.#listen(settings)));
      this.fault = undefined;
      // A record of the same name is of the process that had this port before.
      if (isFirst) for (const { id, name } of await this.#others()) if (name === this.name) await records.remove(id);
    };
    return this.#inTurn(() => {
      this.#joined = { timer: setInterval(() => this.#inTurn(announce), REFRESH_MS) };
      return announce();
    });
  }

  leave(): Promise<void> {
    return this.#inTurn(async () => {
      const joined = this.#joined;
      this.#joined = this.fault = undefined;
      clearInterval(joined?.timer);
      if (joined?.listener) await this.#records?.remove(this.id).finally(joined.listener.close);
    });
  }

  /** For one that will not come back. Gives its name, if it is known. One that does run appears again by itself. */
  async forget(id: string): Promise<string | undefined> {
    const record = (await this.#others()).find((other) => other.id === id);
    if (record) await this.#records?.remove(id);
    return record?.name;
  }

  async #listen({ network }: LinkSettings): Promise<ReplicaRecord> {
    const [host, key] = [ownAddressIn(network), randomBytes(32).toString('hex')];
    const listener = await listen({ host, port: 0, key }, (topic, question) =>
      this.#answerers.get(topic)!(question as never),
    );
    this.#joined!.listener = listener;
    return { version: 1, id: this.id, name: this.name, machine: hostname(), host, port: listener.port, key };
  }

  async #others(): Promise<ReplicaRecord[]> {
    const records = this.#joined && (await this.#records?.list().catch((error) => this.#report(error)));
    return (records ?? []).filter(({ id }) => id !== this.id);
  }

  /** Undefined for one that stopped in good order while it was asked. */
  async #askOther<Answer>(
    record: ReplicaRecord,
    topic: string,
    question: object,
  ): Promise<Outcome<Answer> | undefined> {
    const { id, name } = record;
    try {
      return { id, name, answer: (await ask(record, topic, question, AbortSignal.timeout(ANSWER_MS))) as Answer };
    } catch (error) {
      const isListed = (await this.#others()).some((other) => other.id === id);
      return isListed ? { id, name, fault: whySilent(record, error as Error) } : undefined;
    }
  }

  #inTurn(change: () => Promise<void>): Promise<void> {
    return (this.#lastChange = this.#lastChange.then(change).catch((error) => this.#report(error)));
  }

  #report({ message }: Error): undefined {
    if (!this.fault) this.#log?.warn({ detail: message }, 'This gateway and its replicas cannot find each other.');
    this.fault = message;
  }
}
