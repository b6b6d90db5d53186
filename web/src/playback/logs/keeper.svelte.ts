import type { Player } from '@greenroom/demo';
import { addLogs, deleteLogs, listLogs, readLogs } from './store.ts';
import type { KeptLogs } from './store.ts';

/** The work of every keeper, in order. A page that opens next waits for it, and so misses no entry. */
let queue: Promise<unknown> = Promise.resolve();

function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

/** The newest first. None where the browser keeps no data for this page. */
export const keptLogs = (): Promise<KeptLogs[]> => inTurn(listLogs).catch(() => []);

const NOTHING_SAVED = { journal: 0, autoDoc: [] as readonly number[], journalOn: false, autoDocOn: false };

/** Gives a player the logs that this browser has of its demo, and saves what it adds to them. */
export class LogKeeper {
  /** The last save failed, so the logs end with the page. */
  failed = $state(false);
  /** There are logs of a demo with this title, such as from before it was edited. */
  hasLogsOfTitle = $state(false);
  readonly #player: Player;
  #saved = NOTHING_SAVED;
  #isWaiting = false;

  constructor(player: Player) {
    this.#player = player;
  }

  /** Returns a function that stops it. */
  start(): () => void {
    inTurn(() => this.#restore()).catch(() => undefined);
    return this.#player.on('change', () => this.#saveSoon());
  }

  /** The ID under which this demo's logs are kept. */
  async id(): Promise<number | undefined> {
    return (await inTurn(() => readLogs(this.#player.demo)).catch(() => undefined))?.id;
  }

  async clear(): Promise<void> {
    const id = await this.id();
    await inTurn(async () => {
      if (id) await deleteLogs(id);
      [this.#saved, this.hasLogsOfTitle, this.failed] = [NOTHING_SAVED, false, false];
      this.#player.clearLogs();
    });
  }

  async #restore(): Promise<void> {
    const { demo } = this.#player;
    const logs = await readLogs(demo);
    if (logs) {
      this.#saved = { ...logs, journal: logs.journal.length };
      this.#player.restoreLogs(logs);
    } else this.hasLogsOfTitle = (await listLogs()).some(({ title }) => title === demo.title);
  }

  /** Changes that come while a save is under way are saved together. */
  #saveSoon(): void {
    const { journal, autoDoc } = this.#player;
    const saved = this.#saved;
    const hasGrown = journal.count !== saved.journal || autoDoc.count !== saved.autoDoc.length;
    if (this.#isWaiting || (!hasGrown && journal.on === saved.journalOn && autoDoc.on === saved.autoDocOn)) return;
    this.#isWaiting = true;
    inTurn(() => this.#save()).then(
      () => (this.failed = false),
      () => (this.failed = true),
    );
  }

  async #save(): Promise<void> {
    this.#isWaiting = false;
    const { logs, demo } = this.#player;
    const count = logs.journal.length;
    await addLogs(demo, { ...logs, journal: logs.journal.slice(this.#saved.journal) });
    this.#saved = { ...logs, journal: count };
  }
}
