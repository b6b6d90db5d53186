import type { Command } from 'commander';
import { USAGE } from '../s3270/usage.ts';

const HELP_OPTIONS = ['--help', '-help', '-h', '-?'];

export function registerS3270(program: Command): void {
  program
    .command('s3270')
    .description('drive the engine by the s3270 script protocol, as py3270 and Robot Framework do')
    // Its options are s3270's, with one dash, which commander cannot read.
    .allowUnknownOption()
    .helpOption(false)
    .configureHelp({ formatHelp: () => `${USAGE}\n` })
    .argument('[options and host...]')
    .action(async (args: string[], _, command: Command) => {
      if (args.some((arg) => HELP_OPTIONS.includes(arg))) command.help();
      await (await import('../s3270/run.ts')).runS3270(args);
    });
}
