// A user's program. It is copied beside the installed package, and is both type-checked and run there.
import 'greenroom/embed';
import { Ati, EOL, FIRST, enter, strip } from 'greenroom/ati';
import { readScript, Recorder } from 'greenroom/script';
import { linesOf, loadCodePage, Terminal } from 'greenroom/tn3270';
import type { Transport } from 'greenroom/tn3270';

export interface Connection extends Transport {
  onBytes(listener: (bytes: Uint8Array) => void): void;
}

/** Records the signing on to the practice host, and gives the text of the last screen in that recording. */
export async function recordSignOn(connection: Connection): Promise<string> {
  const terminal = new Terminal({ codePage: await loadCodePage('1140') });
  const recorder = new Recorder(terminal);
  const shown = (text: string) =>
    new Promise<void>((resolve) => {
      terminal.on(
        'change',
        () => !terminal.status.lock && linesOf(terminal.image()).join().includes(text) && resolve(),
      );
    });

  const signOn = shown('SIGN ON');
  terminal.attach(connection);
  connection.onBytes((bytes) => terminal.receive(bytes));
  await signOn;
  terminal.type('DEMO');
  terminal.press('Tab');
  terminal.type('tide4table');
  terminal.press('Enter');
  await shown('MAIN MENU');

  const last = readScript(recorder.stop()).groups.at(-1);
  return last?.kind === 'output' ? linesOf(last.read().screen).join('\n') : '';
}

/** Gives the title of the practice host's menu. */
export async function automateSignOn(url: string): Promise<string> {
  const ati = new Ati();
  await ati.set('SESSION_HOST', url);
  await ati.set('SESSION', 'S1');
  await ati.wait(30, () => ati.scrhas('SIGN ON'));
  await ati.send(`DEMO[tab]tide4table${enter}`);
  await ati.wait(30, () => ati.scrhas('MAIN MENU'));
  return strip(ati.extract(EOL, FIRST, 'MAIN', [0, 0]));
}

export async function driveElement(ati: Ati): Promise<void> {
  const { terminal } = document.createElement('greenroom-terminal');
  if (terminal) ati.attach('SHOWN', terminal);
  // @ts-expect-error: a position has a row and a column.
  await ati.send([1], 'A');
}

export function recordElement(): Recorder | undefined {
  const element = document.createElement('greenroom-terminal');
  element.addEventListener('greenroom-screen', ({ detail }) => console.log(detail.lines[0]));
  return element.terminal && new Recorder(element.terminal);
}

// @ts-expect-error: were the types lost, anything would pass.
export const wrong = () => new Terminal().press('PF25');
