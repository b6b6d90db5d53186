import { isatty } from 'node:tty';
import { InvalidArgumentError } from 'commander';

/** How many ports are tried, counting up from the default. */
const PORTS_TRIED = 20;
const PARENT_CHECK_MS = 250;

/** For a `--port` option. */
export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 0xffff) throw new InvalidArgumentError('Use a number from 0 to 65535.');
  return Number(text);
}

/** Starts a server on the port that was asked for, or else on the first free one from `defaultPort` up. */
export async function listenOn<Server>(
  { port, defaultPort = 0, flag = '--port' }: { port?: number; defaultPort?: number; flag?: string },
  start: (port: number) => Promise<Server>,
): Promise<Server> {
  for (let tried = 0; ; tried++) {
    const candidate = port ?? defaultPort + tried;
    try {
      return await start(candidate);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === 'EACCES') {
        throw new Error(`This user may not listen on port ${candidate}. Choose another with ${flag}.`, { cause });
      }
      if (code === 'EADDRNOTAVAIL') {
        throw new Error('The address to listen on is not one of this machine. Correct "listen" in the config file.', {
          cause,
        });
      }
      if (code !== 'EADDRINUSE') throw cause;
      if (port !== undefined || tried + 1 === PORTS_TRIED) {
        throw new Error(`Port ${candidate} is in use. Stop what uses it, or choose another with ${flag}.`, { cause });
      }
    }
  }
}

/**
 * Resolves to the first SIGINT or SIGTERM. Later signals are ignored, since under npm one Ctrl+C arrives twice.
 * SIGHUP calls `reload`, unless it comes because the terminal's window was closed: then it stops the server too.
 */
export function stopSignal(reload?: () => void): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    process.on('SIGINT', resolve).on('SIGTERM', resolve);
    const terminals = [0, 1, 2].filter(isatty);
    const hangUp = (signal: NodeJS.Signals): void => {
      if (terminals.every(isatty)) return reload?.();
      // At a normal exit, Node aborts when it cannot restore the terminal's modes.
      process.once('exit', () => process.off(signal, hangUp).kill(process.pid, signal));
      resolve(signal);
    };
    if (reload) process.on('SIGHUP', hangUp);
    if (process.env.npm_lifecycle_event !== 'start') return;
    // npm hands a SIGTERM to the shell that runs its script, and some shells end without passing it on.
    const shell = process.ppid;
    setInterval(() => process.ppid !== shell && resolve('SIGTERM'), PARENT_CHECK_MS).unref();
  });
}
