import type { Demo, DemoImage } from '@greenroom/demo';
import type { Entry } from '@greenroom/script';
import { textAt } from '@greenroom/tn3270';

const quoted = (text: string, hidden?: boolean): string => (hidden ? 'hidden text' : `“${text.trim()}”`);

/** What the user did, in words. Undefined for an output. */
function describeInput({ key, typed, screen }: DemoImage): string | undefined {
  if (!key) return undefined;
  const texts = typed.map((range) => quoted(textAt(screen, range, range.length), range.hidden));
  return texts.length > 0 ? `Typed ${texts.join(', ')} and pressed ${key}` : `Pressed ${key}`;
}

/** What to say of an image when there is no message. `opening` is the number of the first image that the viewer saw. */
export function describeImage(image: DemoImage, { imageCount }: Demo, opening: number): string | undefined {
  const input = describeInput(image);
  if (image.number === imageCount) return input ? `${input}. The demo has ended.` : 'The demo has ended.';
  return input ?? (image.number === opening ? 'This is a recording. Next or the right arrow goes on.' : undefined);
}

/** Describes typed input that matches no field on the screen. */
export function describeEntry({ at, text, hidden }: Entry): string {
  const place = typeof at === 'number' ? `in field ${at}` : `at row ${at.row}, column ${at.column}`;
  return `${quoted(text, hidden)} ${place}`;
}
