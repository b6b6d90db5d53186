import { dirname, resolve } from 'node:path';
import { readJson, readSecret } from '@greenroom/gateway/config-files';
import { FILE, section, text, whole } from '@greenroom/gateway/config-values';
import { readCertificates } from '@greenroom/host-socket';
import * as v from 'valibot';
import type { Pbx } from '../line.ts';
import type { VoxRate } from '../sound/load.ts';
import { PIN, PIN_HASH } from './pin.ts';

export const DEFAULT_TIMINGS_NAME = 'ENGINEDEFAULT';
const DEFAULT_TIMINGS = { ringMs: 6000, answerMs: 0, pauseMs: 2000, toneMs: 100, toneGapMs: 100 };
export type Timings = typeof DEFAULT_TIMINGS;

/** Names are in upper case. */
export interface Config {
  /** The first is the default. */
  pbxs: Map<string, Pbx>;
  timings: Map<string, Timings>;
  channels: number;
  /** The folder in which relative sound files are. */
  sounds: string;
  voxRate: VoxRate;
  /** By user ID. */
  pinHashes: Map<string, string>;
}

const WORD = v.optional(text('Use one word, in quotes.', /^[^\s\p{Cc}]+$/u));
const PBX = section({
  name: text('Use up to 8 letters and digits, in quotes.', /^[a-z\d]{1,8}$/i),
  uri: text('Use an address such as "sip:pbx.example.com:5060;transport=tcp".', /^sips?:\S+$/i),
  user: WORD,
  authUser: WORD,
  domain: WORD,
  passwordEnv: WORD,
  passwordFile: v.optional(FILE),
  ca: v.optional(FILE),
});
const TIMINGS = section({
  name: text('Use up to 32 letters and digits, in quotes.', /^[\w-]{1,32}$/),
  ringMs: v.optional(whole(1, 60_000)),
  answerMs: v.optional(whole(0, 60_000)),
  pauseMs: v.optional(whole(0, 60_000)),
  toneMs: v.optional(whole(40, 5000)),
  toneGapMs: v.optional(whole(0, 5000)),
});
const USER = section({
  id: text('Use 4 to 8 digits, in quotes.', PIN),
  pinHash: text('Use what "greenroom pin-hash" prints.', PIN_HASH),
});
const LIST_FIX = 'Use a list: [{ … }].';
const CONFIG = section({
  version: v.literal(1, 'Use 1, without quotes. A later version needs a later Greenroom.'),
  pbxs: v.optional(v.array(PBX, LIST_FIX), []),
  timings: v.optional(v.array(TIMINGS, LIST_FIX), []),
  users: v.optional(v.array(USER, LIST_FIX), []),
  channels: v.optional(whole(1, 256), 4),
  sounds: v.optional(text('Use the path of a folder, in quotes.')),
  voxRate: v.optional(v.picklist([6000, 8000], 'Use 6000 or 8000, without quotes.'), 8000),
});

/** No value is repeated: it may be a password or a PIN in the wrong place. */
function describeIssue(issue: v.BaseIssue<unknown>): string {
  const place = v.getDotPath(issue)?.replace(/\.(\d+)/g, '[$1]') ?? 'The content';
  if (issue.expected === 'never') return `${place} is not a setting. ${issue.message}`;
  if (issue.input !== undefined) return `${place} has a wrong value. ${issue.message}`;
  return `${place} is missing.${place === 'version' ? ' Add "version": 1.' : ''}`;
}

function indexed<Value>(list: string, entries: [string, Value][]): Map<string, Value> {
  const map = new Map<string, Value>();
  for (const [name, value] of entries) {
    if (map.has(name.toUpperCase())) throw new Error(`${list} has "${name}" twice.`);
    map.set(name.toUpperCase(), value);
  }
  return map;
}

function pbxOf(entry: v.InferOutput<typeof PBX>, place: string, folder: string): Pbx {
  const { uri, user, authUser, domain, passwordEnv, passwordFile, ca } = entry;
  const load = (key: string, file: string, read: (path: string) => string): string => {
    try {
      return read(resolve(folder, file));
    } catch (error) {
      // Not the path, which may be the password itself.
      const reason = (error as Error).message.replace(/ '.*/s, '');
      // eslint-disable-next-line preserve-caught-error
      throw new Error(`${place}.${key}: ${reason}`);
    }
  };
  if (passwordEnv && passwordFile) throw new Error(`${place} has both passwordEnv and passwordFile. Keep one.`);
  if (passwordEnv && !process.env[passwordEnv])
    throw new Error(`${place}.passwordEnv names a variable that is not set.`);
  const password = passwordFile
    ? load('passwordFile', passwordFile, readSecret)
    : passwordEnv && process.env[passwordEnv];
  return { uri, user, authUser, domain, password, ca: ca && load('ca', ca, readCertificates) };
}

function configOf(json: unknown, folder: string): Config {
  const result = v.safeParse(CONFIG, json, { abortEarly: true });
  if (!result.success) throw new Error(describeIssue(result.issues[0]));
  const { pbxs, timings, users, channels, sounds, voxRate } = result.output;
  const named = indexed(
    'timings',
    timings.map(({ name, ...given }) => [name, given]),
  );
  const defaults = { ...DEFAULT_TIMINGS, ...named.get(DEFAULT_TIMINGS_NAME) };
  return {
    pbxs: indexed(
      'pbxs',
      pbxs.map((pbx, index) => [pbx.name, pbxOf(pbx, `pbxs[${index}]`, folder)]),
    ),
    timings: new Map(
      [DEFAULT_TIMINGS_NAME, ...named.keys()].map((name) => [name, { ...defaults, ...named.get(name) }]),
    ),
    pinHashes: indexed(
      'users',
      users.map(({ id, pinHash }) => [id, pinHash]),
    ),
    channels,
    sounds: sounds ? resolve(folder, sounds) : '.',
    voxRate,
  };
}

/** Gives the defaults without a path. Throws at the first mistake, naming its key and the fix. */
export function readConfig(path?: string): Config {
  if (path === undefined) return configOf({ version: 1 }, '.');
  try {
    const json = readJson(path, { example: '{ "version": 1, "pbxs": [] }', holdsSecrets: true });
    return configOf(json, dirname(path));
  } catch (error) {
    // eslint-disable-next-line preserve-caught-error
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}
