import type { HostSwitches } from '@greenroom/tn3270';
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';

/** The flags of every command that drives a terminal. */
export interface ConnectionOptions extends HostSwitches {
  connect: string;
  tls?: boolean;
  starttls?: boolean;
  ca?: string;
  cert?: string;
  key?: string;
  ciphers?: string;
  insecure?: boolean;
  lu?: string;
  model?: string;
  codePage?: string;
  trace?: string;
}

/** Gives milliseconds. */
export function parseSeconds(text: string): number {
  if (/^(\d{1,6}(\.\d*)?|\.\d+)$/.test(text)) return Math.round(Number(text) * 1000);
  throw new InvalidArgumentError('Write a number of seconds, such as 2 or 0.5.');
}

/** The rarer half of a pair of flags. With both defined, a switch that neither sets is left to the gateway. */
const opposite = (flag: string): Option => new Option(flag).hideHelp();

export function withConnectionOptions(command: Command): Command {
  return command
    .optionsGroup('Connection:')
    .requiredOption('--connect <HOST:PORT>', "the host, or a gateway's ws://HOST:PORT/ws/NAME")
    .option('--tls', 'use TLS, and verify the certificate')
    .option('--starttls', 'connect unencrypted, then require an upgrade to TLS')
    .option('--ca <FILE>', 'the authorities to trust, in place of the public ones')
    .option('--cert <FILE>', 'a client certificate')
    .option('--key <FILE>', 'its key, if that is not in the same file')
    .option('--ciphers <LIST>', 'an OpenSSL cipher list, for a host with old TLS')
    .option('--insecure', 'accept any certificate, even a forged one')
    .option('--lu <NAME>', 'the LU to ask for, or several with commas')
    .option('--model <N>', '2, 3, 4, 5, a name such as 3278-2, or a size such as 62x160')
    .option('--code-page <NAME>', 'the host code page')
    .option('--terminal-type <TYPE>', 'for a host that takes only one, such as IBM-3278-2-E')
    .option('--device-name <NAME>', 'for a host that asks for one')
    .addOption(opposite('--contention-resolution'))
    .option('--no-contention-resolution', 'for a host that stays at X SYSTEM')
    .option('--unlock-on-bind', 'for an application that sends no first screen')
    .addOption(opposite('--no-unlock-on-bind'))
    .option('--report-background', 'state the background colour in the Query Reply')
    .addOption(opposite('--no-report-background'))
    .option('--trace <FILE>', 'write all traffic here, in bytes and words, with hidden text blanked');
}
