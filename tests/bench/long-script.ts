import { formatInput, formatOutput } from '@greenroom/script';
import { Terminal } from '@greenroom/tn3270';
import { frameRecord } from '@greenroom/tn3270/wire';
import { PLAIN_TN3270 } from '../support/scripted-host.ts';
import { applicationScreens } from './screens.ts';

/** The bytes of a recording of full screens, each answered by an input, with a chapter every 20 images. */
export function longScript(images: number): Uint8Array {
  const terminal = new Terminal();
  terminal.attach({ send() {} });
  terminal.receive(PLAIN_TN3270);
  const transactions = applicationScreens().map((record) => {
    terminal.receive(frameRecord(record));
    const screen = terminal.image();
    const popups = [{ row: 10, column: 20, lines: ['Type the command, then press Enter.'] }];
    const entries = [{ at: screen.cursor!, text: 'DOWN' }];
    return (
      formatOutput({ screen, popups, masks: [] }) + formatInput({ key: 'Enter', entries, thinkTime: 1500 }, screen)
    );
  });
  const parts = Array.from(
    { length: images / 2 },
    (_, index) => (index % 10 ? '' : `<CHAPTER>Part ${index / 10}\n`) + transactions[index % transactions.length],
  );
  return new TextEncoder().encode(parts.join(''));
}
