import { setImmediate } from 'node:timers/promises';
import manifest from '../../../../package.json' with { type: 'json' };
import { print, printLine } from '../standard-output.ts';
import { Emulator } from './emulator.ts';
import { localeEncoding, UTF_8 } from './encoding.ts';
import { answerLines } from './interpreter.ts';
import { parseOptions } from './options.ts';
import { readFlag } from './resources.ts';
import { serveScripts } from './script-port.ts';
import { terminalOptionsOf } from './settings.ts';

export async function runS3270(args: readonly string[]): Promise<void> {
  if (args.includes('-v')) return printLine(`greenroom s3270 ${manifest.version}`);
  const resources = parseOptions(args);
  const encoding = readFlag(resources, 'utf8', false) ? UTF_8 : await localeEncoding(process.env);
  const emulator = new Emulator(resources, await terminalOptionsOf(resources), encoding);
  const [host, port] = [resources.get('hostname'), resources.get('scriptport')];
  if (port) {
    const { closed } = await serveScripts(emulator, port, readFlag(resources, 'scriptPortOnce', false));
    // A script that is waiting for this host gets its answer before the failure ends the program.
    const connected = host && emulator.connect(host).finally(() => setImmediate());
    await Promise.all([connected, closed.then(() => emulator.disconnect())]);
  } else {
    if (host) await emulator.connect(host);
    await answerLines(emulator, process.stdin, print);
  }
  emulator.disconnect();
  process.stdin.destroy();
}
