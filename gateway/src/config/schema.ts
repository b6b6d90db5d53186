import { isIP } from 'node:net';
import { findCodePage } from '@greenroom/codepages/catalog';
import { TLS_VERSIONS } from '@greenroom/host-socket';
import { isSendableName } from '@greenroom/tn3270';
import * as v from 'valibot';
import { isAddressRange } from '../access/addresses.ts';
import { HOST_NAME, HOST_NAME_RULE, parseTarget } from '../hosts.ts';
import { MAX_DEMO_BYTES } from '../library/summaries.ts';
import { ACCESS, ADDRESSES, ORIGIN, PUBLIC_URL, RULE, TIME_LIMITS } from './access-schema.ts';
import { LOGON } from './logon-schema.ts';
import { LABEL, PROFILES } from './profile-schema.ts';
import { FILE, FLAG, parsed, section, several, text, whole } from './values.ts';

const LU = text('Use an LU name in quotes, without spaces, or a list of them.', /^[!-~]+$/);
const sendableName = (what: string): v.GenericSchema<string> =>
  parsed(`Use ${what}, in quotes, without spaces.`, (name) => (isSendableName(name) ? name : undefined));
const CODE_PAGE_FIX = 'Use a code page that Greenroom has, such as "037" or "1047".';

const TLS = section({
  startTls: v.optional(FLAG),
  ca: v.optional(FILE),
  serverName: v.optional(text("Use the name in the host's certificate, in quotes.")),
  minVersion: v.optional(v.picklist(TLS_VERSIONS, `Use one of "${TLS_VERSIONS.join('", "')}".`)),
  ciphers: v.optional(text('Use an OpenSSL cipher list, in quotes.')),
  cert: v.optional(FILE),
  key: v.optional(FILE),
  verify: v.optional(FLAG),
});

const HOST = section({
  name: text(`Use ${HOST_NAME_RULE}, in quotes.`, HOST_NAME),
  address: parsed('Use "HOST:PORT", or "[ADDRESS]:PORT" for IPv6, with a port from 1 to 65535.', parseTarget),
  description: v.optional(v.string('Use text in quotes.')),
  tls: v.optional(
    v.lazy((input) =>
      typeof input === 'object' ? TLS : v.boolean('Use true, false, or TLS settings such as { "startTls": true }.'),
    ),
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
  terminalType: v.optional(sendableName('a terminal type such as "IBM-3278-2-E"')),
  deviceName: v.optional(sendableName('a device name such as "DSP01"')),
  contentionResolution: v.optional(FLAG),
  unlockOnBind: v.optional(FLAG),
  reportBackground: v.optional(FLAG),
  logon: v.optional(LOGON),
  label: v.optional(LABEL),
});

const MOST = 1_000_000;
const LIMITS = section({
  connections: v.optional(whole(1, MOST)),
  connectionsPerUser: v.optional(whole(1, MOST)),
  connectsPerMinute: v.optional(whole(1, MOST)),
  connectsPerMinutePerUser: v.optional(whole(1, MOST)),
  messageBytes: v.optional(whole(1024, 16 * 1024 * 1024)),
  uploadBytes: v.optional(whole(1024, MAX_DEMO_BYTES)),
  ...TIME_LIMITS,
});

const LISTEN = parsed('Use an IP address of this machine, or "0.0.0.0" or "::" for all of them.', (text) =>
  isIP(text) ? text : undefined,
);
const NETWORK = parsed('Use the range of addresses that the replicas are in, such as "10.0.0.0/24".', (text) =>
  isAddressRange(text) ? text : undefined,
);
const BASE_PATH = v.pipe(
  text('Use a path such as "/3270/".', /^\/(?:[\w~-][\w.~-]*(?:\/|$))*$/),
  v.transform((path) => path.replace(/\/?$/, '/')),
);

/** settings.ts says what each key means. */
const CONFIG = section({
  version: v.literal(1, 'Use 1, without quotes. A later version needs a later Greenroom.'),
  listen: v.optional(LISTEN),
  port: v.optional(whole(0, 0xffff)),
  basePath: v.optional(BASE_PATH),
  publicUrl: v.optional(several(PUBLIC_URL)),
  https: v.optional(section({ cert: FILE, key: FILE })),
  access: v.optional(ACCESS),
  rules: v.optional(v.array(RULE, 'Use a list: [{ "groups": ["operators"], "hosts": ["prod"], "demos": "read" }].')),
  profiles: v.optional(PROFILES),
  origins: v.optional(several(ORIGIN)),
  limits: v.optional(LIMITS),
  audit: v.optional(text('Use the path of a file, or "-" for standard output.')),
  metrics: v.optional(section({ addresses: ADDRESSES })),
  resume: v.optional(section({ graceSeconds: v.optional(whole(0, 86_400)) })),
  replicas: v.optional(section({ network: NETWORK }, 'Use { "network": "10.0.0.0/24" }.')),
  drainSeconds: v.optional(whole(0, 86_400)),
  pingSeconds: v.optional(whole(1, 3600)),
  data: v.optional(text('Use the path of a folder, in quotes.')),
  hosts: v.optional(v.array(HOST, 'Use a list: [{ "name": "prod", "address": "mainframe.example.com:23" }].'), []),
});

export type AccessEntry = v.InferOutput<typeof ACCESS>;
export type HostEntry = v.InferOutput<typeof HOST>;

function describe({ path, input, expected, message }: v.BaseIssue<unknown>): string {
  const key = (path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  const subject = key.slice(1) || 'The content';
  if (expected === 'never') return `${subject} is not a setting. ${message}`;
  if (input === undefined) return `${subject} is missing. ${message}`;
  // A secret that was put in the wrong place must not end up in a log.
  if (
    /^access(\.(jwt|oidc)(\.(clientS|s)ecret\w+)?)?$|(?<!screens\[\d+\])\.key$|\.(fill|type)\b|\.screens(\[\d+\])?$/.test(
      subject,
    )
  )
    return `${subject} has a wrong value. ${message}`;
  const value = JSON.stringify(input);
  return `${subject} cannot be ${value.length > 60 ? `${value.slice(0, 60)}…` : value}. ${message}`;
}

/** Throws at the first mistake, naming its key and the fix. */
export function validateConfig(json: unknown): v.InferOutput<typeof CONFIG> {
  const result = v.safeParse(CONFIG, json, { abortEarly: true });
  if (result.success) return result.output;
  throw new Error(describe(result.issues[0]));
}
