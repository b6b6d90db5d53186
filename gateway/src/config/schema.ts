import { findCodePage } from '@greenroom/codepages';
import { TLS_VERSIONS } from '@greenroom/host-socket';
import * as v from 'valibot';
import { HOST_NAME, HOST_NAME_RULE, parseTarget } from '../hosts.ts';

// Each message is the fix, and follows the key and what is wrong with it: "port is 0.5. Use a whole number…".

const EXAMPLES: Record<string, string> = { version: '1', name: '"prod"', address: '"mainframe.example.com:23"' };

/** Unknown keys are mistakes: a misspelt "tls" would otherwise send passwords in the clear. */
const section = <Entries extends v.ObjectEntries>(entries: Entries): v.GenericSchema<unknown, Output<Entries>> =>
  v.pipe(
    v.custom((input) => typeof input === 'object' && input !== null && !Array.isArray(input), 'Use { } with keys.'),
    v.strictObject(entries, ({ expected, path }) => {
      const key = String(path?.[0].key);
      if (expected === 'never') return `The keys here are ${Object.keys(entries).join(', ')}.`;
      return `Add it, as in "${key}": ${EXAMPLES[key]}.`;
    }),
  );
type Output<Entries extends v.ObjectEntries> = v.InferOutput<v.StrictObjectSchema<Entries, undefined>>;

const text = (fix: string, pattern = /./): v.GenericSchema<string> =>
  v.pipe(v.string(fix), v.trim(), v.regex(pattern, fix));

const FILE = text('Use the path of a file, in quotes.');
const LU = text('Use an LU name in quotes, without spaces, or a list of them.', /^[!-~]+$/);
const PORT_FIX = 'Use a whole number from 0 to 65535, without quotes.';
const CODE_PAGE_FIX = 'Use a code page that Greenroom has, such as "037" or "1047".';

const TLS = section({
  ca: v.optional(FILE),
  serverName: v.optional(text("Use the name in the host's certificate, in quotes.")),
  minVersion: v.optional(v.picklist(TLS_VERSIONS, `Use one of "${TLS_VERSIONS.join('", "')}".`)),
  ciphers: v.optional(text('Use an OpenSSL cipher list, in quotes.')),
  cert: v.optional(FILE),
  key: v.optional(FILE),
  verify: v.optional(v.boolean('Use true or false, without quotes.')),
});

const HOST = section({
  name: text(`Use ${HOST_NAME_RULE}, in quotes.`, HOST_NAME),
  address: v.pipe(
    v.string('Use "HOST:PORT", in quotes.'),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return parseTarget(dataset.value);
      } catch {
        addIssue({ message: 'Use "HOST:PORT", or "[ADDRESS]:PORT" for IPv6, with a port from 1 to 65535.' });
        return NEVER;
      }
    }),
  ),
  description: v.optional(v.string('Use text in quotes.')),
  tls: v.optional(
    v.lazy((input) => (typeof input === 'object' ? TLS : v.boolean('Use true, false, or { } with TLS settings.'))),
  ),
  model: v.optional(v.picklist([2, 3, 4, 5], 'Use 2, 3, 4 or 5, without quotes.')),
  codePage: v.optional(
    v.pipe(
      v.union([v.string(), v.number()], CODE_PAGE_FIX),
      v.check((name) => findCodePage(String(name)) !== undefined, CODE_PAGE_FIX),
      v.transform((name) => findCodePage(String(name))?.name),
    ),
  ),
  lu: v.optional(v.lazy((input) => (Array.isArray(input) && input.length > 0 ? v.array(LU) : LU))),
});

const CONFIG = section({
  version: v.literal(1, 'Use 1, without quotes. A later version needs a later Greenroom.'),
  port: v.optional(
    v.pipe(v.number(PORT_FIX), v.integer(PORT_FIX), v.minValue(0, PORT_FIX), v.maxValue(0xffff, PORT_FIX)),
  ),
  data: v.optional(text('Use the path of a folder, in quotes.')),
  hosts: v.optional(v.array(HOST, 'Use a list: [{ "name": "prod", "address": "mainframe.example.com:23" }].'), []),
});

export type HostEntry = v.InferOutput<typeof HOST>;

function describe({ path, input, expected, message }: v.BaseIssue<unknown>): string {
  const key = (path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  const subject = key.slice(1) || 'The content';
  if (expected === 'never') return `${subject} is not a setting. ${message}`;
  if (input === undefined) return `${subject} is missing. ${message}`;
  const value = JSON.stringify(input);
  return `${subject} cannot be ${value.length > 60 ? `${value.slice(0, 60)}…` : value}. ${message}`;
}

/** Throws at the first mistake, naming its key and the fix. */
export function validateConfig(json: unknown): v.InferOutput<typeof CONFIG> {
  const result = v.safeParse(CONFIG, json, { abortEarly: true });
  if (result.success) return result.output;
  throw new Error(describe(result.issues[0]));
}
