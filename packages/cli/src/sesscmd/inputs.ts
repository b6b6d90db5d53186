import { Failure } from '@greenroom/automation/sesscmd';
import { readStandardInput, secretFrom } from '../prompt.ts';

const STANDARD_INPUT = '-';

/** The arguments, with the lines of standard input in the place of `-`. */
export async function commandTexts(args: readonly string[]): Promise<string[]> {
  const at = args.indexOf(STANDARD_INPUT);
  if (at < 0) return [...args];
  const lines = (await readStandardInput('Pipe the commands in.')).split(/[\r\n]/).filter((line) => line.trim());
  return [...args.slice(0, at), ...lines, ...args.slice(at + 1)];
}

export async function hiddenInput(name: string): Promise<string> {
  const variable = `GREENROOM_HIDDEN_${name}`;
  const text = await secretFrom([variable], `${name}: `).catch(() => '');
  if (text) return text;
  throw new Failure('missing', `The hidden input ${name} is not given. Set ${variable}, or run in a terminal.`);
}
