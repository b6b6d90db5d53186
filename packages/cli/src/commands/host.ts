import { Option } from 'commander';
import type { Command } from 'commander';
import { listenOn, parsePort, stopSignal } from '../listening.ts';
import { printLine } from '../standard-output.ts';

const ADDRESS = '127.0.0.1';
const DEFAULT_PORT = 3270;

async function host(options: { port: number; orderForm: string; transferMode: 'dft' | 'cut' }): Promise<void> {
  const orderForm = options.orderForm === '2' ? 2 : 1;
  const { startPracticeHost } = await import('@greenroom/practice-host');
  const practice = await listenOn({ port: options.port, defaultPort: DEFAULT_PORT }, (port) =>
    startPracticeHost({ port, address: ADDRESS, orderForm, transferMode: options.transferMode }),
  );
  const stopped = stopSignal();
  void printLine(`The practice host is listening on ${ADDRESS}:${practice.port}. Press Ctrl+C to stop.`);

  await stopped;
  await practice.close();
}

export function registerHost(program: Command): void {
  program
    .command('host')
    .description('run the practice host alone on 127.0.0.1, for any TN3270 client')
    .option('--port <N>', 'port to listen on, 0 for any', parsePort, DEFAULT_PORT)
    .addOption(
      new Option('--order-form <VERSION>', 'version 2 is a changed form, to try multichange and replay on')
        .choices(['1', '2'])
        .default('1'),
    )
    .addOption(new Option('--transfer-mode <MODE>', 'how IND$FILE moves files').choices(['dft', 'cut']).default('dft'))
    .action(host);
}
