import type { Terminal } from '@greenroom/tn3270';
import type { Connection, Platform, SessionTarget } from '../ati/platform.ts';
import type { Outputs } from '../ati/trace/outputs.ts';
import { ProgramTracer } from '../ati/trace/program-tracer.ts';
import { connectThroughGateway } from '../gateway.ts';

/** A worker has none. */
const { confirm } = globalThis as { confirm?(question: string): boolean };
/** Kept apart from `new URL`, where a bundler would take the pair for a file to include. */
const home = import.meta.url;

const outputs: Outputs = {
  print: (text) => console.log(text),
  show: (text) => console.info(text),
  step: (statement) => confirm?.(`${statement}\n\nOK for this step, or Cancel to go on without stops.`) ?? false,
  openLog(): never {
    throw new Error('A browser has no files, so its log is the console.');
  },
};

/** A bare name is a host of the gateway that served this module. */
function urlOf({ host, port }: SessionTarget): URL {
  if (/^wss?:\/\//i.test(host) && URL.canParse(host)) return new URL(host);
  if (port !== undefined || !/^[\w.-]+$/.test(host) || !home?.startsWith('http')) {
    throw new Error('A browser connects only through a gateway. Set SESSION_HOST to wss://GATEWAY/ws/NAME.');
  }
  return new URL(`ws/${host}`, home.replace(/^http/, 'ws'));
}

async function connect(terminal: Terminal, target: SessionTarget): Promise<Connection> {
  const url = urlOf(target);
  if (target.tls && url.protocol === 'ws:') throw new Error('SESSION_SSL asks for TLS, which this gateway lacks.');
  return connectThroughGateway(terminal, { url: url.href, token: target.token });
}

export const platform: Platform = { environment: {}, connect, createTracer: () => new ProgramTracer(outputs) };
