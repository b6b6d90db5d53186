import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { parseSeconds, withConnectionOptions } from '../connection-options.ts';
import { encodingOption } from './demo.ts';

/** As with diff, 1 is kept for a difference. */
const TROUBLE = 2;

const gather = (value: string, before: string[] = []): string[] => [...before, value];

const upTo = (most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Write a whole number from 0 to ${most}.`);
};

const seconds = (flag: string, description: string, usual: number): Option =>
  new Option(`${flag} <SECONDS>`, description).argParser(parseSeconds).default(usual * 1000, String(usual));

export function registerReplay(program: Command): void {
  const command = program
    .command('replay')
    .description('play a script against a live host, and compare each screen with the recording')
    .argument('<SCRIPT>', 'the script, or - for standard input')
    .option('--before <SCRIPT>', 'play this first on the same connection, as to sign on; repeatable', gather)
    .addOption(encodingOption());
  withConnectionOptions(command)
    .optionsGroup('Comparing:')
    .option('--mask <RANGE>', 'leave these cells out of every screen, as 2,60-2,79; repeatable', gather)
    .option('--mask-text <REGEX>', "let text that matches change, as 'Order \\d+'; repeatable", gather)
    .option('--compare-dates', 'do not mask dates and times')
    .option('--keep-going', 'go on after a screen that differs')
    .option('--likeness <PERCENT>', 'go on only from a screen with this much of the recorded wording', upTo(100), 60)
    .optionsGroup('Timing:')
    .addOption(
      new Option('--think <OPTION>', '1 waits for Enter, 2 is full speed, 3 as recorded, 4 the time below')
        .choices(['1', '2', '3', '4'])
        .default('2', '2'),
    )
    .addOption(seconds('--time', 'the think time for option 4, and where none is recorded', 1.5))
    .option('--percent <N>', 'scales the think time', upTo(999), 100)
    .option('--no-pause', 'do not wait for Enter at a <PAUSE>')
    .addOption(seconds('--timeout', 'for the connection, and for each answer', 30))
    .addOption(seconds('--patience', 'how long to wait for a screen that differs to become right', 2))
    .addOption(seconds('--settle', 'how long the host must be silent before a screen is compared', 0))
    .optionsGroup('Results:')
    .option('--junit <FILE>', 'write JUnit XML, with a test case for each screen')
    .option('--update', "write the script again with today's screens")
    .addOption(new Option('--out <FILE>', 'update into this file, and leave the script').implies({ update: true }))
    .option('--replace', 'let --out overwrite a file that exists')
    .addHelpText(
      'after',
      '\nHidden inputs come from GREENROOM_HIDDEN_1, _2 and so on, from a variable named\n' +
        'after the field, such as GREENROOM_HIDDEN_PASSWORD, or from a prompt.\n' +
        'Inputs that were masked in the editor come likewise from GREENROOM_MASKED_1.\n' +
        'The exit status is 0 if all screens match, 1 if one differs, and 2 for trouble.',
    )
    .exitOverride(({ exitCode }) => process.exit(exitCode && TROUBLE))
    .action(async (file, options) => {
      // This stays the exit status if the run throws.
      process.exitCode = TROUBLE;
      const verdict = await (await import('../replay/run.ts')).runReplay(file, options);
      process.exitCode = { passed: 0, different: 1, trouble: TROUBLE }[verdict];
    });
}
