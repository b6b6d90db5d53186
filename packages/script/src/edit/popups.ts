import type { Position } from '@greenroom/tn3270';
import type { Group, Popup, Script } from '../model.ts';
import { joinLines } from '../syntax/lines.ts';
import { formatPosition } from '../syntax/places.ts';
import { formatPopupText } from '../syntax/popup-text.ts';
import { formatPopup } from '../write/format.ts';
import { editScript, replacing } from './edit-script.ts';
import type { LineChange } from './edit-script.ts';
import { groupAt, splitPopups } from './source.ts';
import type { PopupLines } from './source.ts';

function outputAt(script: Script, image: number): Group {
  const group = groupAt(script, image);
  if (group.kind === 'output') return group;
  throw new RangeError(`Image ${image} is an input, and only an output has pop-ups.`);
}

function popupAt(script: Script, image: number, index: number): PopupLines {
  const { popups } = splitPopups(outputAt(script, image).lines());
  if (popups[index]) return popups[index];
  throw new RangeError(`Image ${image} has no pop-up at index ${index}: it has ${popups.length}.`);
}

/** The new pop-up is the image's last. */
export function addPopup(script: Script, image: number, popup: Popup): Script {
  return editScript(script, [{ firstLine: outputAt(script, image).lastLine, text: formatPopup(popup) }]);
}

/** `index` is that in the output's `popups`. A move leaves the lines of the text alone, and new text the position. */
export function changePopup(
  script: Script,
  image: number,
  index: number,
  { position, lines }: { position?: Position; lines?: readonly string[] },
): Script {
  const { opening, closing } = popupAt(script, image, index);
  const changes: LineChange[] = [];
  if (position) changes.push(replacing(opening, `<POP>${formatPosition(position)}`));
  if (lines) {
    const text = joinLines(formatPopupText(lines));
    changes.push({ firstLine: opening.number + 1, lastLine: closing.number - 1, text });
  }
  return editScript(script, changes);
}

export function removePopup(script: Script, image: number, index: number): Script {
  const { opening, closing } = popupAt(script, image, index);
  return editScript(script, [{ firstLine: opening.number, lastLine: closing.number, text: '' }]);
}
