import { fieldsOf } from '@greenroom/tn3270';
import type { FieldAttributes, Position, ScreenImage, Style } from '@greenroom/tn3270';

const preferring = <Item>(items: Item[], fits: (item: Item) => boolean): Item[] =>
  items.some(fits) ? items.filter(fits) : items;

/**
 * The colours and highlighting for a new field whose text starts at `location`: those that most fields of its kind
 * have, in its column if any stand there. That way a single field that is highlighted as wrong is not copied. In a tie,
 * the nearest field wins.
 */
export function styleForNewField(screen: ScreenImage, location: Position, kind: FieldAttributes): Style {
  if (kind.display === 'hidden') return {};
  // A protected field without text only ends the one before it.
  const alike = fieldsOf(screen).filter(
    (field) =>
      field.protected === kind.protected &&
      field.display === kind.display &&
      (field.protected ? field.text.trim() !== '' : field.length > 0),
  );
  const unhighlighted = preferring(alike, ({ highlight }) => highlight !== 'reverse' && highlight !== 'blink');
  const distance = ({ row, column }: Position): number =>
    Math.abs(row - location.row) * screen.columns + Math.abs(column - location.column);
  const looks = preferring(unhighlighted, ({ column }) => column === location.column)
    .sort((a, b) => distance(a) - distance(b))
    .map(({ color, background, highlight }): Style => ({ color, background, highlight }));
  const groups = new Map<string, Style[]>();
  for (const look of looks) {
    const key = JSON.stringify(look);
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(look);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? {};
}
