import { Option } from 'commander';
import type { Command } from 'commander';

export function registerCallplay(program: Command): void {
  program
    .command('callplay')
    .description('phone someone through a SIP PBX, play a message, and hang up')
    .argument('<COMMAND...>', `CALLPLAY's "OPERANDS", or any VOX command, or - to read them from standard input`)
    .option('--sip <URI>', 'the PBX, as "sip:127.0.0.1:5060;transport=tcp"')
    .option('--user <NAME>', 'the account at that PBX, whose password is in GREENROOM_SIP_PASSWORD')
    .option('--config <FILE>', 'named PBXs and timings, channels, and hashed PINs')
    .addOption(new Option('--vox-rate <HZ>', 'the rate of .vox files, otherwise 8000').choices(['6000', '8000']))
    .option('--json', 'print each result as one line of JSON')
    .addHelpText(
      'after',
      `
Example, which calls up to three times and then waits ten seconds for a key:
  greenroom callplay --sip "sip:pbx.example.com;transport=tcp" \\
    "TONESTRING(555-0100) FILE(alert.wav) RETRY(2)" "GETDIGITS IDDELAY(100)"

The commands are CALLPLAY, GETCHANNEL, PLAY, GETDIGITS, PLAYGETDIGITS, VERIFYUSER
and RELEASECHANNEL. The first that fails ends the run. The exit status is then
2 busy, 3 no answer, 4 hung up early, 5 wrong user ID or PIN, or 1 any other error.`,
    )
    .action(async (commands, options) => {
      process.exitCode = await (await import('../callplay/run.ts')).runCallplay(commands, options);
    });

  program
    .command('pin-hash')
    .description("read a PIN from a prompt or standard input, and print its hash for callplay's config")
    .action(async () => (await import('../callplay/pin-hash.ts')).printPinHash());
}
