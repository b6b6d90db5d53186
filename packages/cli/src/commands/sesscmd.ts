import { Option } from 'commander';
import type { Command } from 'commander';
import { parseSeconds, withConnectionOptions } from '../connection-options.ts';

export function registerSesscmd(program: Command): void {
  const command = program
    .command('sesscmd')
    .description('send SESSCMD commands to a host on one connection, and print each screen')
    .argument('<COMMAND...>', `"'text' OPERANDS", or GETSCRN, or - to read one a line from standard input`)
    .addOption(
      new Option('--dialect <NAME>', 'accept only the commands of one product').choices([
        'automation-point',
        'ops-mvs',
      ]),
    )
    .option('--session <NAME>', 'the name of the connection, which is otherwise the first that SESSION gives')
    .option('--keep-going', 'go on after a return code that is not 0')
    .option('--last', 'print only the last result')
    .option('--json', 'print each result as one line of JSON, with its variables');
  withConnectionOptions(command)
    .addOption(
      new Option('--timeout <SECONDS>', 'for opening the connection').argParser(parseSeconds).default(15_000, '15'),
    )
    .addHelpText(
      'after',
      `
Example, with the password from GREENROOM_HIDDEN_PASSWORD or a prompt:
  greenroom sesscmd --connect 127.0.0.1:3270 '/DEMO@T@"HIDDEN:PASSWORD"/' "'2'"

The exit status is the first return code that is not 0: 12 host lost, 32 keyboard
locked, 36 no response. For a wrong command, -1 and -4 to -7 are 255 and 252 to 249.`,
    )
    .action(async (commands, options) => {
      const rc = await (await import('../sesscmd/run.ts')).runSesscmd(commands, options);
      // Windows would keep a negative exit status, so it is converted to be the same on every system.
      process.exitCode = rc & 0xff;
    });
}
