/** Sign-ins are files in the data folder, so that every replica knows each one, and a cookie holds only a secret. */
import { createHash, randomBytes } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { entriesOf, ifAbsent, ignoring } from '../library/files.ts';

export interface SignInDetails {
  readonly issuer: string;
  readonly clientId: string;
  /** The provider's own ID for the user. */
  readonly subject: string;
  readonly user: string;
  readonly groups: readonly string[];
  /** In seconds since 1970. */
  readonly started: number;
  /** The IDs of this user's sign-ins before it in the same browser, whose terminals may still be open. */
  readonly earlier: readonly string[];
}

export interface SignIn extends SignInDetails {
  readonly id: string;
  /** In seconds since 1970. */
  readonly expires: number;
}

const VERSION = 1;
/** Every file's name starts with a time. For each folder, how many seconds after that time the file is removed. */
const KEPT_SECONDS = {
  // An expired sign-in lets nobody in, but still says whose terminals the browser has.
  active: 7 * 86_400,
  // For the other replicas, which end the terminals.
  ended: 600,
  // An attempt that has expired is refused anyway. The margin is for clocks that differ.
  used: 3600,
};
type Kind = keyof typeof KEPT_SECONDS;

export const nowInSeconds = (): number => Math.floor(Date.now() / 1000);

export const hashOf = (text: string): string => createHash('sha256').update(text).digest('base64url');

/** What a cookie holds: a time of expiry, and random text. */
export const newSecret = (expires: number): string => `${expires}.${randomBytes(32).toString('base64url')}`;

export const isSecret = (text: string): boolean => /^\d{1,12}\.[\w-]{43}$/.test(text);

/** For a secret or an ID. */
export const expiryOf = (text: string): number => parseInt(text, 10);

/** A hash, so that reading the folder or a backup of it lets nobody in. */
const idOf = (secret: string): string => `${expiryOf(secret)}.${hashOf(secret)}`;

export class SignInStore {
  readonly #folder: string;

  constructor(data: string) {
    this.#folder = join(data, 'sign-ins-v1');
  }

  /** Gives the secret for the cookie. */
  async add(details: SignInDetails, expires: number): Promise<string> {
    const secret = newSecret(expires);
    await this.#create('active', `${idOf(secret)}.json`, `${JSON.stringify({ version: VERSION, ...details })}\n`);
    return secret;
  }

  /** Also finds one that has expired. It is read at each request, so that a sign-out holds at once on all replicas. */
  async find(secret: string): Promise<SignIn | undefined> {
    const id = idOf(secret);
    const text = await readFile(join(this.#folder, 'active', `${id}.json`), 'utf8').catch(ifAbsent);
    if (text === undefined) return undefined;
    try {
      const { version, ...details } = JSON.parse(text);
      return version === VERSION ? { ...details, id, expires: expiryOf(id) } : undefined;
    } catch {
      // A power cut has left half of it, so its user signs in again.
      return undefined;
    }
  }

  async end({ id, earlier }: SignIn): Promise<void> {
    const ids = [id, ...earlier];
    // First, since this works on a full disk too.
    await Promise.all(ids.map((each) => rm(join(this.#folder, 'active', `${each}.json`), { force: true })));
    await Promise.all(ids.map((each) => this.#create('ended', `${nowInSeconds()}+${each}`)));
  }

  /** The IDs of the sign-ins that any replica has ended lately. */
  async ended(): Promise<Set<string>> {
    const entries = await entriesOf(join(this.#folder, 'ended'));
    return new Set(entries.map(({ name }) => name.split('+')[1]));
  }

  /** True for the first call with this secret, on whichever replica. */
  useOnce(secret: string): Promise<boolean> {
    return this.#create('used', idOf(secret));
  }

  async removeOldFiles(): Promise<void> {
    for (const [kind, seconds] of Object.entries(KEPT_SECONDS)) {
      for (const { name } of await entriesOf(join(this.#folder, kind))) {
        if (expiryOf(name) + seconds < nowInSeconds()) await rm(join(this.#folder, kind, name), { force: true });
      }
    }
  }

  /** False where the file exists. */
  async #create(kind: Kind, name: string, text = ''): Promise<boolean> {
    const folder = join(this.#folder, kind);
    await mkdir(join(this.#folder, '..'), { recursive: true });
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const written = writeFile(join(folder, name), text, { flag: 'wx', mode: 0o600 }).then(() => true);
    return (await written.catch(ignoring('EEXIST'))) ?? false;
  }
}
