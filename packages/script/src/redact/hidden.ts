import { editScript } from '../edit/edit-script.ts';
import type { LineChange } from '../edit/edit-script.ts';
import { hideCursor, isHidden, rewriteEntry, typedIn } from '../edit/entries.ts';
import { placesOn } from '../image/input-places.ts';
import type { InputGroup, OutputGroup, Script } from '../model.ts';

/** Most screens have none, and need not be built. */
const hasHiddenField = (output: OutputGroup): boolean =>
  output.lines().some(({ tag, value }) => tag === 'FIELD' && /HIDDEN/i.test(value));

function markersFor(input: InputGroup): LineChange[] {
  if (!input.output || !hasHiddenField(input.output)) return [];
  const findPlace = placesOn(input.output.read().screen);
  const changes = typedIn(input, findPlace)
    .filter(({ entry, place }) => entry.text !== '' && isHidden(place))
    .flatMap((typed) => rewriteEntry(typed, { at: typed.entry.at, text: '', hidden: true }));
  return changes.length > 0 ? [...changes, ...hideCursor(input, findPlace, isHidden)] : [];
}

/** For a script that is shared. One that was typed by hand may hold a password, which its demo never shows. */
export const withoutHiddenText = (script: Script): Script =>
  editScript(
    script,
    script.groups.flatMap((group) => (group.kind === 'input' ? markersFor(group) : [])),
  );
