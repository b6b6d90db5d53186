import type { Command } from 'commander';

export function registerS3270(program: Command): void {
  program
    .command('s3270')
    .description('run the engine behind the s3270 script protocol; `greenroom s3270 --help` lists its options')
    // Its options are s3270's, with one dash, which commander cannot read.
    .allowUnknownOption()
    .helpOption(false)
    .argument('[options and host...]')
    .action(async (args: string[]) => (await import('../s3270/run.ts')).runS3270(args));
}
