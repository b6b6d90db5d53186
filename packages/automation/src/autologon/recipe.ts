import { linesOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import type { LogonScreen, Texts } from './types.ts';

export const VARIABLES = ['USERID', 'PASSWORD', 'APPLID', 'TERMID', 'ACCOUNT', 'DEVGROUP', 'SYSPREF'] as const;
export type Values = Partial<Record<(typeof VARIABLES)[number], string>>;

const VARIABLE = /\{(\w+)\}/g;

export const listOf = (texts: Texts = []): readonly string[] => (typeof texts === 'string' ? [texts] : texts);

export const unknownVariableOf = (template: string): string | undefined =>
  [...template.matchAll(VARIABLE)].find(([, name]) => !VARIABLES.some((known) => known === name))?.[0];

/** In one pass, so that a value which looks like a variable stays text. */
export const expand = (template: string, values: Values): string =>
  template.replace(VARIABLE, (_, name: keyof Values) => values[name] ?? '');

export const isSecret = (template: string): boolean => template.includes('{PASSWORD}');

export const takesPassword = ({ type = '', fill = {} }: LogonScreen): boolean =>
  [type, ...Object.values(fill)].some(isSecret);

const collapseBlanks = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** A screen's text, to look for a recipe's texts in. */
export class ScreenLines {
  readonly lines: readonly string[];

  constructor(image: ScreenImage) {
    this.lines = linesOf(image).map(collapseBlanks);
  }

  /** The first of `lines` that shows one of the texts, or -1. */
  indexOf(texts: Texts | undefined): number {
    const wanted = listOf(texts).map(collapseBlanks);
    return this.lines.findIndex((line) => wanted.some((text) => line.includes(text)));
  }

  shows(texts: Texts): boolean {
    return this.indexOf(texts) >= 0;
  }

  fits({ when }: LogonScreen): boolean {
    return listOf(when).every((text) => this.shows(text));
  }
}
