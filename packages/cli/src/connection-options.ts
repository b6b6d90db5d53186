import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';

/** The flags of every command that drives a terminal. */
export interface ConnectionOptions {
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
    .option('--trace <FILE>', 'write all traffic here, in bytes and words, with hidden text blanked');
}
