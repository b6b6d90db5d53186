import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import type { Format, ScreenRange } from '../demo/export.ts';
import { encodingOption } from './demo.ts';
import { WEB_ROOT } from './serve.ts';

const FORMATS: readonly Format[] = ['text', 'html', 'svg', 'markdown', 'manual', 'player'];

function parseRange(text: string): ScreenRange {
  const [, from, dash, to] = /^(\d+)(?:(-)(\d+)?)?$/.exec(text.trim()) ?? [];
  const first = Number(from);
  const last = to ? Number(to) : dash ? undefined : first;
  if (first >= 1 && first <= (last ?? first)) return { first, last };
  throw new InvalidArgumentError('Write 3, 3-5 or 3-. Screens count from 1.');
}

export function registerExport(program: Command): void {
  const formats = 'markdown and manual (printable) are autoDoc, player plays offline; by default, as --out is named';
  program
    .command('export')
    .description('write the screens of a script, a manual of it, or a file that plays it')
    .argument('<FILE>', 'the script, or - for standard input')
    .addOption(new Option('--format <FORMAT>', formats).choices(FORMATS))
    .option('--out <FILE>', 'write here, not to standard output')
    .option('--screens <RANGE>', 'only these, as 3, 3-5 or 3-; the player takes one, and starts there', parseRange)
    .option('--box', 'draw a box around each screen')
    .option('--popups', 'draw the pop-ups on the screens')
    .option('--dark', 'use light colours on a dark screen')
    .option('--options <OPTIONS>', "for the player, as in a link: 'think=3&percent=50' or 'practice'")
    .addOption(encodingOption())
    .action(async (file, options) =>
      (await import('../demo/export.ts')).exportDemo(file, { ...options, webRoot: WEB_ROOT }),
    );
}
