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

/** Refuses a known tag where it has no meaning. */
export function assertInPlace({ tag }: ScriptLine, place: 'header' | 'output' | 'input'): void {
  const scope = scopeOf(tag);
  if (!scope || scope === 'anywhere' || scope === place || (scope === 'group' && place !== 'header')) return;
  const where = place === 'header' ? 'outside a group' : `in an ${place} group`;
  throw new BadValue(`<${tag}> cannot stand here, ${where}.`, `Move it ${VALID_PLACES[scope]}.`);
}
