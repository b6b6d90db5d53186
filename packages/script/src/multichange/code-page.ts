import { loadCodePage, Terminal } from '@greenroom/tn3270';
import { excerpt } from '../problem.ts';
import { charactersOf, isCharacter } from '../syntax/characters.ts';

/**
 * What the report says of a new input value that the script's code page cannot hold. It is no reason to reject the
 * request: a demo shows any character, and only a replay must type it.
 */
export async function codePageNote(name: string | undefined, value: string): Promise<string | undefined> {
  if (name === undefined) return undefined;
  const codePage = await loadCodePage(name).catch(() => undefined);
  if (!codePage) return `Code page ${excerpt(name)} could not be loaded, so the text was not checked against it.`;
  const terminal = new Terminal({ codePage });
  const lacking = [...new Set(charactersOf(value))].filter((each) => isCharacter(each) && !terminal.canType(each));
  if (lacking.length === 0) return undefined;
  return `Code page ${codePage.name} lacks ${excerpt(lacking.join(''))}, so a replay cannot type this text.`;
}
