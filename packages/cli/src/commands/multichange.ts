import type { Command } from 'commander';
import { encodingOption } from './demo.ts';

const STATUSES = `
Exit status:
  0  every script was done, and no request was rejected
  1  the run could not start, or a script could not be read or written
  2  every script was done, but a request was rejected
Ctrl+C stops between two scripts, with status 130.`;

export function registerMultichange(program: Command): void {
  program
    .command('multichange')
    .description('apply the requests of a control file to a script, or to a folder of scripts')
    .argument('<CONTROL>', 'the control file')
    .argument('<IN>', 'a script, or a folder of scripts')
    .requiredOption('--out <OUT>', 'the new script, or the folder for the new scripts; may be IN, with --replace')
    .option(
      '--member <PATTERN>',
      "only these scripts of the folder, as in 'order-*'; may be repeated",
      (more: string, before: string[] = []) => [...before, more],
    )
    .option('--name <NAME>', "the output's name in the folder; a * stands for the input's, as in '*-v2'")
    .option('--replace', 'overwrite scripts that exist')
    .option('--dry-run', 'report, and write nothing')
    .option('--strict', 'exit with status 2 also when a request matched nothing')
    .addOption(encodingOption())
    .addHelpText('after', STATUSES)
    .allowExcessArguments()
    .action(async (control, input, options, { args }) => {
      // The shell has most likely expanded a pattern.
      if (args.length > 2)
        throw new Error("Give one script or one folder. To choose in a folder, add --member 'order-*', in quotes.");
      await (await import('../multichange/run.ts')).runMultichange(control, input, options);
    });
}
