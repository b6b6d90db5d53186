import { randomInt } from 'node:crypto';
import { isIP } from 'node:net';
import type { Address } from '@greenroom/host-socket';
import { parse, parsePayloads, write } from 'sdp-transform';
import type { MediaDescription } from 'sdp-transform';
import type { Body } from 'sip.js/lib/core/index.js';
import { SAMPLE_RATE } from '../line.ts';
import { FRAME_MS } from '../rtp/sender.ts';
import type { Format } from '../rtp/sender.ts';

/** The far end's side of the audio. */
export interface FarEnd extends Address, Format {
  /** All its streams, since an answer must list them all (RFC 3264, section 6). */
  streams: MediaDescription[];
  audio: MediaDescription;
  direction: Direction;
}

const EVENTS = 'telephone-event';
export const OFFERED_EVENT_TYPE = 101;
/** The first two are fixed by RFC 3551, and need no rtpmap. */
const OFFERED = new Map([
  [0, 'PCMU'],
  [8, 'PCMA'],
  [OFFERED_EVENT_TYPE, EVENTS],
]);
const OPPOSITE = { sendrecv: 'sendrecv', sendonly: 'recvonly', recvonly: 'sendonly', inactive: 'inactive' } as const;
type Direction = keyof typeof OPPOSITE;

function formatsOf(stream: MediaDescription): { type: number; name?: string }[] {
  const types = parsePayloads(String(stream.payloads ?? '')).filter((type) => type >= 0 && type < 128);
  return types.map((type) => {
    const map = stream.rtp.find(({ payload }) => payload === type);
    if (!map) return { type, name: OFFERED.get(type)?.toUpperCase() };
    return { type, name: (map.rate ?? SAMPLE_RATE) === SAMPLE_RATE ? String(map.codec).toUpperCase() : undefined };
  });
}

/** The first stream of plain G.711 in an offer or an answer that a socket at `local` can reach. */
export function readFarEnd(sdp: string, local: Address): FarEnd | undefined {
  const session = parse(sdp);
  for (const audio of session.media) {
    const { type, protocol, port } = audio;
    if (type !== 'audio' || protocol !== 'RTP/AVP' || !(port > 0 && port < 65_536)) continue;
    const host = String((audio.connection ?? session.connection)?.ip);
    const formats = formatsOf(audio);
    const g711 = formats.find(({ name }) => name === 'PCMU' || name === 'PCMA');
    if (!g711 || isIP(host) !== isIP(local.host)) continue;
    const direction = audio.direction ?? session.direction ?? 'sendrecv';
    return {
      host,
      port,
      codec: g711.name === 'PCMU' ? 'PCMU' : 'PCMA',
      audioType: g711.type,
      eventType: formats.find(({ name }) => name === EVENTS.toUpperCase())?.type,
      // An address of zeros is the old way to hold a call (RFC 3264, section 8.4).
      held: direction === 'sendonly' || direction === 'inactive' || host === '0.0.0.0' || host === '::',
      streams: session.media,
      audio,
      direction,
    };
  }
  return undefined;
}

/** Our side of the audio, through all the offers and answers of a call. */
export class NearEnd {
  readonly address: Address;
  readonly #id = randomInt(2 ** 31);
  #version = 0;
  #lastStreams = '';

  constructor(address: Address) {
    this.address = address;
  }

  /** In mid-call, an offer keeps the streams and the payload type of key presses that were agreed with `far`. */
  offer(far?: FarEnd): Body {
    const formats = new Map([...OFFERED].filter(([, name]) => name !== EVENTS));
    const audio = this.#audio(formats.set(far?.eventType ?? OFFERED_EVENT_TYPE, EVENTS), 'sendrecv');
    return this.#describe(audio, far);
  }

  answer(far: FarEnd): Body {
    const formats = new Map<number, string>([[far.audioType, far.codec]]);
    if (far.eventType !== undefined) formats.set(far.eventType, EVENTS);
    return this.#describe(this.#audio(formats, OPPOSITE[far.direction]), far);
  }

  #audio(formats: Map<number, string>, direction: Direction): MediaDescription {
    const rtp = [...formats].map(([payload, codec]) => ({ payload, codec, rate: SAMPLE_RATE }));
    return {
      type: 'audio',
      port: this.address.port,
      protocol: 'RTP/AVP',
      payloads: [...formats.keys()].join(' '),
      rtp,
      fmtp: rtp.filter(({ codec }) => codec === EVENTS).map(({ payload }) => ({ payload, config: '0-15' })),
      ptime: FRAME_MS,
      direction,
    };
  }

  #describe(audio: MediaDescription, far?: FarEnd): Body {
    const declined = ({ type, protocol, payloads }: MediaDescription): MediaDescription => {
      return { type, port: 0, protocol, payloads, rtp: [], fmtp: [] };
    };
    const media = far?.streams.map((stream) => (stream === far.audio ? audio : declined(stream))) ?? [audio];
    // The version goes up only with a change (RFC 3264, section 8).
    const streams = JSON.stringify(media);
    if (streams !== this.#lastStreams) this.#version++;
    this.#lastStreams = streams;

    const { host } = this.address;
    const ipVer = isIP(host);
    const content = write({
      version: 0,
      origin: {
        username: '-',
        sessionId: this.#id,
        sessionVersion: this.#version,
        netType: 'IN',
        ipVer,
        address: host,
      },
      name: '-',
      connection: { version: ipVer, ip: host },
      timing: { start: 0, stop: 0 },
      media,
    });
    return { contentDisposition: 'session', contentType: 'application/sdp', content };
  }
}
