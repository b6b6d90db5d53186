import type { Color } from '@greenroom/tn3270';

export type Theme = 'light' | 'dark';
export type Paint = Color | 'popup' | 'on-popup';

/** Light, then dark. An export cannot use the page's style sheet, so a test there checks that the two agree. */
export const PALETTE: Readonly<Record<Paint, readonly [string, string]>> = {
  'neutral-black': ['#fcfdfa', '#080b0a'],
  blue: ['#1c55c7', '#7fabff'],
  red: ['#c4201d', '#ff6f6a'],
  pink: ['#b3208a', '#ff8fdc'],
  green: ['#0b7533', '#4ee08a'],
  turquoise: ['#00717d', '#52dfe3'],
  yellow: ['#836700', '#f6df5f'],
  'neutral-white': ['#18211d', '#edf3ef'],
  black: ['#ffffff', '#000000'],
  'deep-blue': ['#1b238f', '#6577ff'],
  orange: ['#b04e00', '#ffa34d'],
  purple: ['#7032c9', '#bb90ff'],
  'pale-green': ['#52783f', '#b2f0b6'],
  'pale-turquoise': ['#47767c', '#b7eeee'],
  grey: ['#666f6a', '#9aa5a0'],
  white: ['#000000', '#ffffff'],
  popup: ['#fff3c9', '#ffe9a8'],
  'on-popup': ['#261d00', '#261d00'],
};

export interface ExportOptions {
  title?: string;
  /** Light by default: it prints well, and stays legible where a wiki drops the background. */
  theme?: Theme;
}

export const colorOf = (paint: Paint, theme: Theme = 'light'): string => PALETTE[paint][theme === 'dark' ? 1 : 0];

/** Fonts that Windows, macOS and Linux have, all with line-drawing characters. */
export const MONOSPACE = "Consolas,Menlo,'DejaVu Sans Mono','Courier New',monospace";
