import { once } from 'node:events';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { listenOn, parsePort, stopSignal } from '../listening.ts';

interface ServeOptions {
  port?: number;
  host?: string[];
  data?: string;
  config?: string;
}

const DEFAULT_PORT = 8270;
const DEFAULT_DATA = 'greenroom-data';
/** This file is built into dist/cli.js, and the page into dist/web. */
export const WEB_ROOT = join(dirname(fileURLToPath(import.meta.url)), 'web');

async function serve(options: ServeOptions): Promise<void> {
  const { parseHostOption, readConfig, startGateway } = await import('@greenroom/gateway');
  const { pino } = await import('pino');

  const config = options.config === undefined ? undefined : readConfig(options.config);
  const hosts = [...(config?.hosts ?? []), ...(options.host ?? []).map(parseHostOption)];

  const practice =
    hosts.length === 0 && (await (await import('@greenroom/practice-host')).startPracticeHost({ port: 0 }));
  if (practice) {
    const description = 'A sample order-entry application. No mainframe needed.';
    hosts.push({ name: 'practice', description, host: '127.0.0.1', port: practice.port });
  }

  // An empty --data, as from a variable that is not set, must not make the current folder the library.
  const data = resolve(options.data || config?.data || DEFAULT_DATA);
  const log = pino({ base: null, timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
  const gateway = await listenOn({ port: options.port ?? config?.port, defaultPort: DEFAULT_PORT }, (port) =>
    startGateway({ ...config, port, hosts, webRoot: WEB_ROOT, data, log }),
  );
  for (const { name, tls } of hosts) {
    if (tls?.verify === false) log.warn({ host: name }, 'The certificate of this host is not verified.');
  }
  if (config?.access?.open) log.warn('Access is open: whoever can reach the gateway is let in.');
  const stopped = stopSignal();
  console.log(`Greenroom is running at ${gateway.url}`);
  for (const url of config?.publicUrl ?? []) console.log(`Users open ${url}`);
  console.log(`Demo library: ${data}`);
  console.log(`Hosts: ${hosts.map(({ name }) => name).join(', ')}. Press Ctrl+C to stop.`);

  // Ctrl+C does not wait for users, and cuts a drain short.
  const interrupted = once(process, 'SIGINT');
  if ((await stopped) === 'SIGTERM') await Promise.race([gateway.drain(), interrupted]);
  await gateway.close();
  if (practice) await practice.close();
}

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('serve the page and the gateway, on 127.0.0.1 by default; with no host given, also the practice host')
    .option('--port <N>', `port to listen on, 0 for any (default: ${DEFAULT_PORT}, or the next free one)`, parsePort)
    .option(
      '--host <NAME=HOST:PORT>',
      'a host to offer, NAME=tls://HOST:PORT for TLS; may be repeated',
      (host: string, earlier: string[] = []) => [...earlier, host],
    )
    .option('--data <DIR>', `the folder of the demo library, made at the first save (default: ./${DEFAULT_DATA})`)
    .option('--config <FILE>', 'a JSON file with the hosts, TLS, access and limits')
    .action(serve);
}
