/** The address and the messages of embed.html. */
import { OPTION_NAMES } from '@greenroom/demo/options';
import { DEVICE_ATTRIBUTES } from './device-attributes.ts';

export const MESSAGE_VERSION = 1;

/** A frame takes no `gateway` or `relay`, so that no link can send a token or a password elsewhere. */
const KINDS = {
  terminal: {
    attributes: ['host', ...DEVICE_ATTRIBUTES, 'resume', 'keypad', 'theme'],
    methods: ['connect', 'disconnect', 'read', 'type', 'press', 'focus'],
  },
  demo: { attributes: ['name', 'src', 'start', 'options', 'theme'], methods: ['play', 'pause', 'run', 'focus'] },
};
const TAKES_TEXT = ['type', 'press', 'run', 'token'];

export interface Framed {
  readonly kind: keyof typeof KINDS;
  readonly attributes: [name: string, value: string][];
  /** Whether the portal gives tokens. */
  readonly asksForToken: boolean;
}

/** In `options=zoom=on&think=2`, the `&` ends the attribute. The options that follow it are joined to it again. */
function gatherOptions(given: URLSearchParams): void {
  const loose = new URLSearchParams([...given].filter(([name]) => name === 'revision' || OPTION_NAMES.includes(name)));
  const options = [...given.getAll('options'), String(loose)].filter(Boolean).join('&');
  if (options) given.set('options', options);
}

/** Reads a fragment such as `#terminal?host=practice`. */
export function parseFrameAddress(fragment: string): Framed | undefined {
  const [, kind, query] = /^#(terminal|demo)(?:\?(.*))?$/s.exec(fragment) ?? [];
  if (kind !== 'terminal' && kind !== 'demo') return undefined;
  const given = new URLSearchParams(query);
  if (kind === 'demo') gatherOptions(given);
  const attributes = [...given].filter(([name]) => KINDS[kind].attributes.includes(name.toLowerCase()));
  return { kind, attributes, asksForToken: given.has('token') };
}

/** The origins that a Content-Security-Policy names as `frame-ancestors`. A wildcard names none. */
export function framingOrigins(policy: string): string[] {
  const lists = [...policy.matchAll(/(?:^|[;,])\s*frame-ancestors\s([^;,]*)/gi)].map(([, sources]) =>
    sources.split(/\s+/).flatMap((source) => /^https?:\/\/[^*/]+(?=\/?$)/i.exec(source)?.[0].toLowerCase() ?? []),
  );
  // A proxy may add a policy of its own, and a portal must satisfy each.
  return (lists[0] ?? []).filter((origin) => lists.every((list) => list.includes(origin)));
}

export interface Call {
  readonly call: string;
  readonly args: string[];
}

/** Throws an error for the portal's developer where the message is not a call that this kind of element takes. */
export function readCall(message: Record<string, unknown>, kind: Framed['kind']): Call {
  const { greenroom, call, args = [] } = message;
  if (greenroom !== MESSAGE_VERSION) throw new Error(`This frame takes messages with greenroom: ${MESSAGE_VERSION}.`);
  const calls = [...KINDS[kind].methods, 'token'];
  if (typeof call !== 'string' || !calls.includes(call)) throw new Error(`A ${kind} takes: ${calls.join(', ')}.`);
  const count = TAKES_TEXT.includes(call) ? 1 : 0;
  if (Array.isArray(args) && args.length === count && args.every((arg) => typeof arg === 'string')) {
    return { call, args };
  }
  throw new Error(`${call} takes ${count ? 'args with one string' : 'no args'}.`);
}
