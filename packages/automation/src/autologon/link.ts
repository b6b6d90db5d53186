import { formatStart, parseStart, resolveStart } from './start.ts';
import type { Start } from './types.ts';

/** What a link logs on with: a task that the server holds, or a START that the link spells out. */
export type LogonLink = { readonly task: string } | { readonly start: Start };

const VERSION = '1';

/** Shells, mail and chat programs end a link at some of what `encodeURIComponent` lets through. */
const escaped = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);

/** The fragment of a link to the page. It never holds the password. */
export function formatLink(host: string, link: LogonLink): string {
  const option = 'task' in link ? `task=${escaped(link.task)}` : `command=${escaped(formatStart(link.start))}`;
  return `#/host/${escaped(host)}?start=${VERSION}&${option}`;
}

/** Reads a START command that stands alone. Throws for one with a password or a member. */
export function readLinkedCommand(text: string): Start {
  const command = parseStart(text);
  if (command.parameters.data?.password) {
    throw new Error('It holds a password, which was not used. Change that password, and make a link without one.');
  }
  if (command.suffix) throw new Error('A browser cannot read the member that SUF names. Use "greenroom start".');
  return resolveStart(command);
}

/** Reads the options of a link that has `start`. Throws an error for the user. */
export function readLink(options: URLSearchParams): LogonLink {
  if (options.get('start') !== VERSION) {
    throw new Error(`It is not of version ${VERSION}. It may be damaged, or need a later Greenroom.`);
  }
  const [task, command] = [options.get('task'), options.get('command')];
  if (task && !command) return { task };
  if (command && !task) return { start: readLinkedCommand(command) };
  throw new Error('It needs either a task or a command. Check that all of it was copied.');
}
