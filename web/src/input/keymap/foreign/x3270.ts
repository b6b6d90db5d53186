import { NOT_UNDERSTOOD } from './binding.ts';
import type { Entry } from './binding.ts';
import { stepsOf } from './x3270-actions.ts';
import { chordFor } from './x3270-keys.ts';
import type { Dialect } from './x3270-keys.ts';

/** A binding as the file has it. */
interface Translation {
  readonly line: number;
  readonly text: string;
}

interface Resource {
  readonly line: number;
  readonly program: string;
  /** What follows `keymap`, such as `.mine.3270`. The resource with none lists the keymaps that are in use. */
  readonly suffix: string;
  readonly values: readonly Translation[];
}

const RESOURCE = /^([\w.*?-]+)\s*:/;
const KEYMAP_RESOURCE = /^(?:(x|c|wc)3270[.*]|\*)keymap((?:\.[\w.-]+)?)$/i;
const CURSES_NAME = /<Key>\s*(PPAGE|NPAGE|DC|IC|BTAB)\b/;

/** Splits the value of a resource at each `\n` outside quotes. `pieces` are its lines, without their final `\`. */
function valuesOf(pieces: readonly Translation[]): Translation[] {
  const values = [{ line: pieces[0].line, text: '' }];
  for (const { line, text } of pieces) {
    for (const [token] of text.matchAll(/(?<!<Key>)"(?:[^"\\]|\\.)*"?|\\?#(?:override|augment|replace)|\\?./gis)) {
      const value = values.at(-1)!;
      if (token === '\\n') values.push({ line, text: '' });
      else if (/^\\?#\w/.test(token) || (!value.text && !token.trim())) continue;
      else Object.assign(value, { line: value.text ? value.line : line, text: value.text + token });
    }
  }
  return values.filter(({ text }) => text);
}

/** A line that is no resource is a binding of a keymap file, which c3270 and wc3270 read. */
function readLines(lines: readonly string[]): { resources: Resource[]; loose: Translation[] } {
  const [resources, loose]: [Resource[], Translation[]] = [[], []];
  for (let index = 0; index < lines.length; index++) {
    if (/^([!#]|$)/.test(lines[index]) && !/^#\s*include\b/.test(lines[index])) continue;
    const [start = '', name] = RESOURCE.exec(lines[index]) ?? [];
    const pieces = [{ line: index + 1, text: lines[index].slice(start.length) }];
    while (lines[index].endsWith('\\') && index + 1 < lines.length)
      pieces.push({ line: ++index + 1, text: lines[index] });
    const values = valuesOf(pieces.map(({ line, text }) => ({ line, text: text.replace(/\\$/, '') })));
    const [, program = '', suffix] = KEYMAP_RESOURCE.exec(name ?? '') ?? [];
    if (!name) loose.push(...values);
    else if (suffix !== undefined) resources.push({ line: pieces[0].line, program, suffix, values });
  }
  return { resources, loose };
}

function entryOf({ line, text }: Translation, dialect: Dialect): Entry {
  if (text.startsWith('#')) return { line, what: '#include', reason: 'Only the file that you chose is read.' };
  // A colon may also stand before the event.
  const colon = text.indexOf(':', text.indexOf('>'));
  const [event, actions] = [text.slice(0, colon).trim(), text.slice(colon + 1)];
  if (colon < 0 || !/^[^<"(]*<\w+>/.test(event) || !/\w/.test(actions))
    return { line, what: 'A line', reason: NOT_UNDERSTOOD };
  try {
    return { line, chord: chordFor(event, dialect), steps: stepsOf(actions) };
  } catch (error) {
    return { line, what: event.slice(0, 60), reason: (error as Error).message };
  }
}

const keymapName = ({ suffix }: Resource): string => suffix.slice(1).replace(/(\.(3270|nvt))?(\.user)?$/, '');

/** Reads the keymaps of x3270, c3270 or wc3270: X resources, a session file, or a file of bindings alone. */
export function readX3270(lines: readonly string[], onMac: boolean): Entry[] {
  const { resources, loose } = readLines(lines);
  const keymaps = resources.filter(({ suffix }) => suffix);
  const lists = resources.filter(({ suffix }) => !suffix);
  const listed = lists.flatMap(({ line, values }) =>
    values.flatMap(({ text }) => text.split(/[\s,]+/).filter(Boolean)).map((name) => ({ line, name })),
  );
  // Without a list, the keymap was named on the command line, so each may be the one.
  const inUse = ['base', ...(lists.length > 0 ? listed.map(({ name }) => name) : keymaps.map(keymapName))];
  const ranks = new Map(inUse.map((name, rank) => [name, rank]));
  const defined = new Set(keymaps.map(keymapName));

  function entriesOf(keymap: Resource): Entry[] {
    const whole = { line: keymap.line, what: `Keymap ${keymap.suffix.slice(1, 60)}` };
    if (!ranks.has(keymapName(keymap))) return [{ ...whole, reason: "The file's keymap setting does not name it." }];
    if (/\.nvt(\.user)?$/.test(keymap.suffix)) return [{ ...whole, reason: 'Line mode has no keys of its own.' }];
    return keymap.values.map((value) => entryOf(value, { isCurses: /^c$/i.test(keymap.program), onMac }));
  }

  // A keymap that is named later wins, and so do its .3270 and .user parts over the rest of it.
  const rankOf = (keymap: Resource): number => ranks.get(keymapName(keymap)) ?? 0;
  const isCurses = loose.some(({ text }) => CURSES_NAME.test(text));
  return [
    ...keymaps
      .sort((one, other) => rankOf(other) - rankOf(one) || other.suffix.length - one.suffix.length)
      .flatMap(entriesOf),
    ...loose.map((value) => entryOf(value, { isCurses, onMac })),
    ...listed
      .filter(({ name }) => !defined.has(name))
      .map(({ line, name }) => ({
        line,
        what: `Keymap ${name.slice(0, 60)}`,
        reason: 'It is named, but is not in this file.',
      })),
  ];
}
