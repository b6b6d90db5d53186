import type { Color } from './image.ts';
import type { Look } from './spans.ts';
import { cellText } from './text.ts';

export const inkOf = (look: Look): Color =>
  look.highlight === 'reverse' ? (look.background ?? 'neutral-black') : look.color;

/** Undefined where the screen itself shows through. */
export const paperOf = (look: Look): Color | undefined => (look.highlight === 'reverse' ? look.color : look.background);

export const isBold = (look: Look): boolean => look.bright || look.highlight === 'intensify';

/** Controls would be commands to a terminal, and characters of no width would pull the row off the grid. */
export function visibleText(cell: string): string {
  if (cell === '\u00ad') return '-';
  const text = cellText(cell).replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, '');
  return /^\p{M}/u.test(text) ? `\u00a0${text}` : text || ' ';
}
