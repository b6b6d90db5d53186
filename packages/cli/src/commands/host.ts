import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';

const ADDRESS = '127.0.0.1';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

function whyNotListening({ code, message }: NodeJS.ErrnoException, port: number): string {
  if (code === 'EADDRINUSE')
    return `Port ${port} is in use. Stop the program that has it, or choose another with --port.`;
  if (code === 'EACCES') return `You may not listen on port ${port}. Choose one above 1023 with --port.`;
  return `The practice host could not start: ${message}`;
}

export function registerHost(program: Command): void {
  program
    .command('host')
    .description('run the practice host alone, for any TN3270 client')
    .option('--port <number>', 'the port to listen on; 0 takes any free one', parsePort, 3270)
    .action(async ({ port }: { port: number }, command: Command) => {
      const { startPracticeHost } = await import('@greenroom/practice-host');
      const host = await startPracticeHost({ port, address: ADDRESS }).catch((error) =>
        command.error(whyNotListening(error, port)),
      );
      console.log(`The practice host is listening on ${ADDRESS}:${host.port}. Press Ctrl+C to stop it.`);
    });
}
