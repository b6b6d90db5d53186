import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';

function parseConnection(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Write a whole number. Connections count from 1.');
}

export function registerImport(program: Command): void {
  program
    .command('import')
    .description("make a script of a trace, Greenroom's or x3270's, without its passwords")
    .argument('<FILE>', 'the trace, or - for standard input')
    .option('--out <FILE>', 'write here, not to standard output')
    .option('--title <TEXT>', "the demo's title (default: the name of the trace)")
    .option('--connection <N>', 'only this one, where the trace has several', parseConnection)
    .option('--model <N>', 'where the trace does not say: 2, 3, 4, 5, or a size such as 62x160')
    .option('--code-page <NAME>', 'where the trace does not say, or says wrongly')
    .action(async (file, options) => (await import('../trace/import.ts')).runImport(file, options));
}
