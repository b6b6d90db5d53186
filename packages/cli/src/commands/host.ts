import type { Command } from 'commander';
import { listenOn, parsePort, stopSignal } from '../listening.ts';

const ADDRESS = '127.0.0.1';
const DEFAULT_PORT = 3270;

async function host(options: { port: number }): Promise<void> {
  const { startPracticeHost } = await import('@greenroom/practice-host');
  const practice = await listenOn({ port: options.port, defaultPort: DEFAULT_PORT }, (port) =>
    startPracticeHost({ port, address: ADDRESS }),
  );
  const stopped = stopSignal();
  console.log(`The practice host is listening on ${ADDRESS}:${practice.port}. Press Ctrl+C to stop.`);

  await stopped;
  await practice.close();
}

export function registerHost(program: Command): void {
  program
    .command('host')
    .description('run the practice host alone on 127.0.0.1, for any TN3270 client')
    .option('--port <N>', 'port to listen on, 0 for any', parsePort, DEFAULT_PORT)
    .action(host);
}
