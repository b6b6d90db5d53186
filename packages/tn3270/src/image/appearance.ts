import type { Color } from './image.ts';
import type { Appearance } from './spans.ts';
import { cellText } from './text.ts';

export const foregroundOf = (appearance: Appearance): Color =>
  appearance.highlight === 'reverse' ? (appearance.background ?? 'neutral-black') : appearance.color;

/** Undefined for the screen's default background. */
export const backgroundOf = (appearance: Appearance): Color | undefined =>
  appearance.highlight === 'reverse' ? appearance.color : appearance.background;

export const isBold = (appearance: Appearance): boolean => appearance.bright || appearance.highlight === 'intensify';

/** Controls would be commands to a terminal, and characters of no width would pull the row off the grid. */
export function visibleText(cell: string): string {
  if (cell === '\u00ad') return '-';
  const text = cellText(cell).replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, '');
  return /^\p{M}/u.test(text) ? `\u00a0${text}` : text || ' ';
}
