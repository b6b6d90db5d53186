import type { Command } from 'commander';
import { encodingOption } from './demo.ts';

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description('desk-check scripts, and list each problem with its file and line')
    .argument('<FILE...>', 'scripts, folders of .script files, or - for standard input')
    .option('--strict', 'fail on warnings too')
    .addOption(encodingOption())
    .action(async (files, options) => (await import('../demo/check.ts')).checkFiles(files, options));
}
