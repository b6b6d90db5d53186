import { Option } from 'commander';
import type { Command } from 'commander';
import { parseSeconds, withConnectionOptions } from '../connection-options.ts';
import { parsePort } from '../listening.ts';
import { encodingOption } from './demo.ts';
import { serve } from './serve.ts';

/** Options that do not apply to a link, where the browser has the terminal and the gateway chooses the host. */
const HEADLESS = (
  'stay timeout connect tls starttls ca cert key ciphers insecure lu model codePage trace ' +
  'terminalType deviceName contentionResolution unlockOnBind reportBackground'
).split(' ');

export function registerStart(program: Command): void {
  const command = program
    .command('start')
    .description('log on by a START command, and go to its target screen; with no host given, on the practice host')
    .argument('<COMMAND...>', `as "S BBVTAS.user,SUF=xx,P='LOGON ...'"`)
    .option('--members <DIR>', 'the folder of the BBVTASxx members (default: the current one)')
    .addOption(encodingOption())
    .option('--config <FILE>', "a gateway's config file, whose hosts say how to log on")
    .option('--host <NAME>', 'which of its hosts, if several do')
    .option('--stay', 'stay on, print the screen as it changes, and log on again after a drop')
    .option('--timeout <SECONDS>', "for each answer of the host (default: the recipe's, or 30)", parseSeconds)
    .optionsGroup('In a browser:')
    .addOption(
      new Option('--link', 'serve the page, and print a link that logs on; the server types any password').conflicts(
        HEADLESS,
      ),
    )
    .addOption(new Option('--port <N>', 'the port for --link, 0 for any').argParser(parsePort).implies({ link: true }))
    .addOption(
      new Option(
        '--link-to <URL>',
        'print a link to a gateway that runs already; its user types the password',
      ).conflicts([...HEADLESS, 'link']),
    );
  withConnectionOptions(command)
    .addHelpText(
      'after',
      '\nA password that is not in DATA comes from GREENROOM_PASSWORD, or from a prompt.\n' +
        'The exit status is 0 at the target screen, 8 if the password was not accepted,\n' +
        '12 if the host is lost or silent, and 1 for any other mistake.',
    )
    .action(async (words: string[], options) => {
      // Typed as at a console, without quotes, the command comes in pieces.
      const text = words.join(' ');
      if (options.link || options.linkTo !== undefined)
        await (await import('../start-link/run.ts')).runLink(text, options, serve);
      else await (await import('../start/run.ts')).runStart(text, options);
    });
  command.options.find(({ long }) => long === '--connect')?.makeOptionMandatory(false);
}
