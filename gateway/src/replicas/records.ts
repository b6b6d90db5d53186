/** The files in the data folder by which replicas find each other. Each replica writes only its own. */
import { constants } from 'node:fs';
import { mkdir, rename, rm, utimes, writeFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { join } from 'node:path';
import * as v from 'valibot';
import { entriesOf, ifAbsent, withFile } from '../library/files.ts';

/** A new layout of the files, or a new protocol between replicas, must use a new folder. */
const FOLDER = 'replicas-v1';
const FILE_NAME = /^([\w-]+)\.json$/;
const MAX_RECORD_BYTES = 4096;
/** A running replica keeps its file's time current, so one this old is of a replica that was killed long ago. */
const ABANDONED_MS = 24 * 3600_000;

const RECORD = v.object({
  version: v.literal(1),
  /** For people: the machine, and the port that it serves users on. */
  name: v.string(),
  machine: v.string(),
  /** Where it takes the requests of other replicas. */
  host: v.pipe(
    v.string(),
    v.check((host) => isIP(host) !== 0),
  ),
  port: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(0xffff)),
  /** In hex. It is new at each start, and whoever has it may make requests of this replica. */
  key: v.pipe(v.string(), v.regex(/^[\da-f]{64}$/)),
});

export type ReplicaRecord = v.InferOutput<typeof RECORD> & { readonly id: string };

function parse(text: string): v.InferOutput<typeof RECORD> | undefined {
  try {
    return v.parse(RECORD, JSON.parse(text));
  } catch {
    return undefined;
  }
}

export class ReplicaRecords {
  readonly #folder: string;

  constructor(data: string) {
    this.#folder = join(data, FOLDER);
  }

  /** A damaged file is left out, and an abandoned one is deleted. */
  async list(): Promise<ReplicaRecord[]> {
    const ids = (await entriesOf(this.#folder)).flatMap(
      (entry) => (entry.isFile() && FILE_NAME.exec(entry.name)?.[1]) || [],
    );
    const records = await Promise.all(ids.map((id) => this.#read(id).catch(ifAbsent)));
    return records.filter((record) => record !== undefined);
  }

  async write({ id, ...content }: ReplicaRecord): Promise<void> {
    await mkdir(this.#folder, { recursive: true });
    const temporary = join(this.#folder, `.${id}.tmp`);
    await writeFile(temporary, `${JSON.stringify(content)}\n`, { mode: 0o600 });
    await rename(temporary, this.#pathOf(id));
  }

  /** Shows that the replica still runs, and writes its file again if that was deleted. */
  async refresh(record: ReplicaRecord): Promise<void> {
    await utimes(this.#pathOf(record.id), new Date(), new Date()).catch(() => this.write(record));
  }

  async remove(id: string): Promise<void> {
    await rm(this.#pathOf(id), { force: true });
  }

  #read(id: string): Promise<ReplicaRecord | undefined> {
    return withFile(this.#pathOf(id), constants.O_RDONLY, async (file) => {
      const { mtimeMs, size } = await file.stat();
      if (Date.now() - mtimeMs > ABANDONED_MS) return void (await this.remove(id));
      const content = size <= MAX_RECORD_BYTES ? parse(await file.readFile('utf8')) : undefined;
      return content && { ...content, id };
    });
  }

  #pathOf(id: string): string {
    return join(this.#folder, `${id}.json`);
  }
}
