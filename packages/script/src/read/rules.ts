import type { ScriptLine } from '../model.ts';
import { BadValue } from '../problem.ts';
import { scopeOf } from '../syntax/lines.ts';
import type { Scope } from '../syntax/lines.ts';

const SINGLE_TAGS = new Set(['SIZE', 'RESPONSE', 'CURSOR', 'KEY', 'THINK']);

/** Refuses the second of a record that a group has once. `seen` keeps the line of each first. */
export function assertSingle({ tag, number }: ScriptLine, seen: Map<string, number>): void {
  if (!SINGLE_TAGS.has(tag)) return;
  if (seen.has(tag)) throw new BadValue(`<${tag}> is already given on line ${seen.get(tag)}.`, 'Keep one of the two.');
  seen.set(tag, number);
}

const VALID_PLACES: Record<Exclude<Scope, 'anywhere'>, string> = {
  header: 'to the top of the file',
  output: 'between <OUTPUT> and </OUTPUT>',
  input: 'between <INPUT> and </INPUT>',
  group: 'into an output or an input group',
  popup: 'after a <POP>',
};

/** The kind of the open group, or 'header' outside groups. */
export type Section = 'header' | 'output' | 'input';

/** Where to move a known tag that has no meaning in this section. */
export function placeAdvice(tag: string, section: Section): string | undefined {
  const scope = scopeOf(tag);
  const isInPlace = !scope || scope === 'anywhere' || scope === section || (scope === 'group' && section !== 'header');
  return isInPlace ? undefined : `Move it ${VALID_PLACES[scope]}.`;
}

export function assertInPlace({ tag }: ScriptLine, section: Section): void {
  const advice = placeAdvice(tag, section);
  if (!advice) return;
  const where = section === 'header' ? 'outside a group' : `in an ${section} group`;
  throw new BadValue(`<${tag}> cannot stand here, ${where}.`, advice);
}
