import type { KeyResult, Terminal } from '@greenroom/tn3270';

const went = (result: KeyResult): boolean => result === 'ok' || result === 'queued';

/**
 * Types text up to the first character that is refused. A tab goes to the next field and a line end to the next line,
 * so no text can send an AID.
 */
export function paste(terminal: Pick<Terminal, 'type' | 'press'>, text: string): KeyResult {
  const pieces = text.replace(/(\r\n?|\n)$/, '').split(/(\t|\r\n?|\n)/);
  for (const piece of pieces) {
    let result: KeyResult;
    if (piece === '\t') result = terminal.press('Tab');
    else if (/^[\r\n]/.test(piece)) result = terminal.press('Newline');
    else result = terminal.type(piece.replace(/\p{Cc}/gu, ''));
    if (!went(result)) return result;
  }
  return 'ok';
}
