import { Option } from 'commander';
import type { Command } from 'commander';

/** For each command that reads a script. */
export const encodingOption = (): Option =>
  new Option(
    '--encoding <NAME>',
    'of the file, where it cannot be detected: shift_jis, or a host code page such as 273',
  );

export function registerDemo(program: Command): void {
  program
    .command('demo')
    .description('run Session Demo commands on a script; SPASTE writes to standard output')
    .argument('<FILE>', 'the script, or - for standard input')
    .requiredOption(
      '--run <COMMANDS>',
      "as in 'L 3;SCUT 2 BOX;SPASTE'; HELP lists them",
      (more: string, before?: string) => (before ? `${before};${more}` : more),
    )
    .option('--journal <FILE>', 'save what the Journal command logs, as text')
    .option('--autodoc <FILE>', 'save what the autoDoc command gathers: printable if named .html, else Markdown')
    .addOption(encodingOption())
    .action(async (file, options) => (await import('../demo/run.ts')).runDemo(file, options));
}
