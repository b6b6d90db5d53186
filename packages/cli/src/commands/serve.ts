import { once } from 'node:events';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { GatewaySettings, Host, Log } from '@greenroom/gateway';
import type { PracticeHost } from '@greenroom/practice-host';
import type { Command } from 'commander';
import { listenOn, parsePort, stopSignal } from '../listening.ts';
import type { TaskOptions } from '../start-link/tasks.ts';
import { encodingOption } from './demo.ts';

export interface ServeOptions extends TaskOptions {
  port?: number;
  host?: string[];
  data?: string;
  config?: string;
}

const DEFAULT_PORT = 8270;
const DEFAULT_DATA = 'greenroom-data';
/** The port of Telnet over TLS. Without TLS, such a host takes the connection and stays silent. */
const TLS_PORT = 992;
/** This file is built into dist/cli.js. */
const DIST = dirname(fileURLToPath(import.meta.url));
export const WEB_ROOT = join(DIST, 'web');
const INSPECT_THREAD = join(DIST, 'inspect-thread.js');

function warnOfRisks({ hosts, access }: GatewaySettings, log: Log): void {
  for (const { name, port, tls } of hosts) {
    if (!tls && port === TLS_PORT)
      log.warn({ host: name }, `Port ${port} is usually for TLS, but this host has none set.`);
    if (tls?.verify === false) log.warn({ host: name }, 'The certificate of this host is not verified.');
  }
  if (access?.open) log.warn('Access is open: anyone who can reach the gateway can use it.');
}

export async function serve(options: ServeOptions): Promise<void> {
  const { parseHostOption, readConfig, standardStreams, startGateway } = await import('@greenroom/gateway');
  const { log, print, close: closeStreams } = standardStreams();
  let practice: PracticeHost | undefined;

  async function practiceEntry(): Promise<Host> {
    const { PRACTICE_RECIPE, startPracticeHost } = await import('@greenroom/practice-host');
    practice ??= await startPracticeHost({ port: 0 });
    const description = 'A sample order-entry application. No mainframe needed.';
    return { name: 'practice', description, host: '127.0.0.1', port: practice.port, logon: PRACTICE_RECIPE };
  }

  async function readSettings(): Promise<GatewaySettings> {
    const config = options.config === undefined ? undefined : readConfig(options.config);
    const given = [...(config?.hosts ?? []), ...(options.host ?? []).map(parseHostOption)];
    const hosts = given.length > 0 ? given : [await practiceEntry()];
    // An empty --data, as from a variable that is not set, must not make the current folder the library.
    const data = resolve(options.data || config?.data || DEFAULT_DATA);
    const settings = { ...config, hosts, data, port: options.port ?? config?.port };
    warnOfRisks(settings, log);
    return settings;
  }

  const settings = await readSettings();
  const { hosts, data, publicUrl = [] } = settings;
  const tasks = options.start ? await (await import('../start-link/tasks.ts')).loadTasks(options, hosts) : [];
  const configFile = options.config;
  const fixed = { configFile, readAgain: configFile === undefined ? undefined : readSettings, tasks, log };
  const gateway = await listenOn({ port: settings.port, defaultPort: DEFAULT_PORT }, (port) =>
    startGateway({ ...settings, ...fixed, port, webRoot: WEB_ROOT, inspectThread: INSPECT_THREAD }),
  );
  const stopped = stopSignal(() => void gateway.reload());
  print(`Greenroom is running at ${gateway.url}`);
  for (const url of publicUrl) print(`Users open ${url}`);
  print(`Demo library: ${data}`);
  for (const { id, link } of tasks) print(`Task ${id}: ${publicUrl[0] ?? gateway.url}${link}`);
  print(`Hosts: ${hosts.map(({ name }) => name).join(', ')}. Press Ctrl+C to stop.`);

  // Ctrl+C does not wait for users, and ends a graceful shutdown at once.
  const interrupted = once(process, 'SIGINT');
  if ((await stopped) === 'SIGTERM') await Promise.race([gateway.drain(), interrupted]);
  await gateway.close();
  if (practice) await practice.close();
  await closeStreams();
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
    .optionsGroup('AutoLogon links:')
    .option(
      '--start <COMMAND>',
      'a START command to hold, with NAME= in front to choose its host; may be repeated',
      (command: string, earlier: string[] = []) => [...earlier, command],
    )
    .option('--members <DIR>', 'the folder of the BBVTASxx members (default: the current one)')
    .addOption(encodingOption())
    .action(serve);
}
