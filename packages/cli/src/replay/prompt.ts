import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import type { HiddenInput } from '@greenroom/automation/replay';
import { printable } from '@greenroom/demo/export';

export const canAsk = (): boolean => process.stdin.isTTY === true;

/** Nothing that is typed shows. Ctrl+C and the end of input reject. */
export async function ask(question: string, signal?: AbortSignal): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0 });
  process.stderr.write(printable(question));
  try {
    return await new Promise((resolve, reject) => {
      lines.once('close', () => reject(new Error('The replay was stopped.')));
      lines.question('', { signal }).then(resolve, reject);
    });
  } finally {
    lines.close();
    process.stderr.write('\n');
  }
}

function variablesFor({ label = '' }: HiddenInput, number: number): string[] {
  const words = label.toUpperCase().match(/[A-Z\d]+/g) ?? [];
  // A label of figures alone would pass for another input's number.
  const names = /[A-Z]/.test(words.join('')) ? [number, words.join('_')] : [number];
  return names.map((name) => `GREENROOM_HIDDEN_${name}`);
}

/** `number` counts the hidden inputs of the whole run, from 1. */
export async function hiddenText(input: HiddenInput, number: number, file: string): Promise<string> {
  const variables = variablesFor(input, number);
  // CI systems set a secret that they lack to nothing, and sending that would count as a failed sign-on.
  const given = variables.map((name) => process.env[name]).find(Boolean);
  if (given) return given;
  const what = `${input.label ?? 'Hidden input'} (${file}, screen ${input.image})`;
  if (canAsk()) return ask(`${what}: `);
  throw new Error(`${what} is not in the script. Set ${variables.join(' or ')}, or run in a terminal to be asked.`);
}
