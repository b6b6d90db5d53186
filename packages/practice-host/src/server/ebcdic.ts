import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { Ebcdic, Order } from '@greenroom/tn3270/wire';

export const CODE_PAGE = DEFAULT_CODE_PAGE;

/** For text outside a 3270 record, where a line ends with New Line. */
export function encodeText(text: string): number[] {
  return Array.from(text, (character) =>
    character === '\n' ? Ebcdic.newLine : (CODE_PAGE.encode(character) ?? Ebcdic.space),
  );
}

/** What a user typed. A control reads as a blank, and an APL character as a question mark. */
export function decodeText(bytes: Uint8Array): string {
  let text = '';
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] === Order.graphicEscape) {
      text += '?';
      index++;
    } else text += CODE_PAGE.decode(bytes[index]) || ' ';
  }
  return text;
}
