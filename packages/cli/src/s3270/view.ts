import type { CodePage } from '@greenroom/codepages';
import { cellText } from '@greenroom/tn3270';
import { ScreenBuffer, snapshot } from '@greenroom/tn3270/internal';
import type { Encoding } from './encoding.ts';

/** What the reading actions look at: the live screen, or a copy that Snap() saved. */
export interface View {
  readonly screen: ScreenBuffer;
  readonly codePage: CodePage;
  readonly encoding: Encoding;
  readonly x3270Quirks: boolean;
  /** Whether text is read in upper case. */
  readonly monoCase: boolean;
}

export function copyOfView(view: View): View {
  const screen = new ScreenBuffer(view.screen, view.screen);
  screen.cells.set(view.screen.cells);
  screen.cursor = view.screen.cursor;
  return { ...view, screen };
}

/** The buffer addresses that make up each line of an answer. */
export type Region = readonly (readonly number[])[];
export type Reader = (view: View, region: Region) => string[];

/** A letter such as ß stays, since its capital would take two columns. */
const capital = (letter: string): string =>
  letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter;

export const readText: Reader = ({ screen, codePage, monoCase }, region) => {
  const { cells, columns } = snapshot(screen, codePage);
  const textOf = (address: number): string => cellText(cells[address]) || (address % columns === 0 ? ' ' : '');
  return region.map((line) => line.map(monoCase ? (address) => capital(textOf(address)) : textOf).join(''));
};
