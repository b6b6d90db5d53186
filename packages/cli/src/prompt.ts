import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { printable } from '@greenroom/demo/export';
import { decodeScript } from '@greenroom/script';
import { readBytes } from './files.ts';

/** The passwords that this command was given. A trace blanks them even outside hidden fields. */
export const knownSecrets: string[] = [];

export const canAsk = (): boolean => process.stdin.isTTY === true;

/** Does not echo what is typed. Ctrl+C and the end of input reject. */
export async function ask(question: string, signal?: AbortSignal): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0 });
  process.stderr.write(printable(question));
  try {
    return await new Promise((resolve, reject) => {
      lines.once('close', () => reject(new Error('The question was not answered.')));
      lines.question('', { signal }).then(resolve, reject);
    });
  } finally {
    lines.close();
    process.stderr.write('\n');
  }
}

/** From the first of these environment variables that is set, or else from a prompt. Undefined without a terminal. */
export async function secretFrom(
  variables: readonly string[],
  question: string,
  signal?: AbortSignal,
): Promise<string | undefined> {
  // CI systems set a missing secret to an empty string, and sending that would count as a failed sign-on.
  const given = variables.map((name) => process.env[name]).find(Boolean);
  const secret = given ?? (canAsk() ? await ask(question, signal) : undefined);
  if (secret) knownSecrets.push(secret);
  return secret;
}

/** In any encoding that a script may have. `fix` says what to do where it cannot be read. */
export async function readStandardInput(fix: string): Promise<string> {
  return decodeScript(await readBytes('-', fix), { file: 'standard input' });
}
