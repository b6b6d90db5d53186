import { Failure } from '@greenroom/automation/sesscmd';
import { decodeScript } from '@greenroom/script';
import { readBytes } from '../demo/files.ts';
import { ask, canAsk } from '../replay/prompt.ts';

const STANDARD_INPUT = '-';

/** The arguments, with the lines of standard input in the place of `-`. */
export async function commandTexts(args: readonly string[]): Promise<string[]> {
  const at = args.indexOf(STANDARD_INPUT);
  if (at < 0) return [...args];
  const bytes = await readBytes(STANDARD_INPUT, 'Pipe the commands in.');
  const text = await decodeScript(bytes, { file: 'standard input' });
  const lines = text.split(/[\r\n]/).filter((line) => line.trim());
  return [...args.slice(0, at), ...lines, ...args.slice(at + 1)];
}

export async function hiddenInput(name: string): Promise<string> {
  const variable = `GREENROOM_HIDDEN_${name}`;
  // CI systems set a secret that they lack to nothing, and sending that would count as a failed sign-on.
  const text = process.env[variable] || (canAsk() && (await ask(`${name}: `).catch(() => '')));
  if (text) return text;
  throw new Failure('missing', `The hidden input ${name} is not given. Set ${variable}, or run in a terminal.`);
}
