import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { SELF_CONTAINED_TEMPLATE, selfContainedPage } from '@greenroom/demo';
import type { Cut, Demo } from '@greenroom/demo';
import { cutsAsHtml, cutsAsSvg, cutsAsText, manualAsHtml, manualAsMarkdown } from '@greenroom/demo/export';
import type { ExportOptions } from '@greenroom/demo/export';
import { OPTION_NAMES, readOptions } from '@greenroom/demo/options';
import { withoutHiddenText } from '@greenroom/script';
import { assertIsNotSource, writeOutput } from '../files.ts';
import type { ReadingOptions } from '../files.ts';
import { openDemoFile } from './open.ts';

export type Format = 'text' | 'html' | 'svg' | 'markdown' | 'manual' | 'player';

/** From 1, both ends included. */
export interface ScreenRange {
  readonly first: number;
  /** Left out, the range runs to the end of the demo. */
  readonly last?: number;
}

export interface ExportCommandOptions extends ReadingOptions {
  /** The folder of the built page. */
  webRoot: string;
  format?: Format;
  out?: string;
  screens?: ScreenRange;
  box?: boolean;
  popups?: boolean;
  dark?: boolean;
  /** Of the player, as they follow the `?` of a link. */
  options?: string;
}

const ENDINGS: Readonly<Record<string, Format>> = {
  '.txt': 'text',
  '.html': 'html',
  '.htm': 'html',
  '.svg': 'svg',
  '.md': 'markdown',
};
/** One picture must be laid out whole, and no viewer would open a taller one. */
const MAX_SCREENS_IN_SVG = 1000;

function formatOf({ format, out = '-' }: ExportCommandOptions): Format {
  const found = format ?? (out === '-' ? 'text' : ENDINGS[extname(out).toLowerCase()]);
  if (found) return found;
  throw new Error(
    `The name ${out} does not say what to write. End it in one of ${Object.keys(ENDINGS).join(', ')}, or add --format.`,
  );
}

/** Checks the player's options now, since otherwise only the person who opens the exported file would see a mistake. */
function playerOptionsOf({ options = '', screens, box, dark }: ExportCommandOptions): string {
  if (screens && screens.last !== screens.first) {
    throw new Error('The player holds the whole demo. Give --screens one number, to start there.');
  }
  if (box || dark) throw new Error("--box and --dark are not for the player, which takes its viewer's theme.");
  const query = new URLSearchParams(options);
  const unknown = [...query.keys()].find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined)
    throw new Error(`The player has no option ${unknown}. Join some of ${OPTION_NAMES.join(', ')} with &.`);
  const { fault } = readOptions(query);
  if (fault) throw new Error(`--options takes the same options as a link. ${fault}`);
  return String(query);
}

function imagesOf({ imageCount }: Demo, { first, last = imageCount }: ScreenRange = { first: 1 }): number[] {
  if (first > imageCount) throw new Error(`There is no screen ${first}: the demo has ${imageCount}.`);
  return Array.from({ length: Math.min(last, imageCount) - first + 1 }, (_, index) => first + index);
}

function* cutsOf(demo: Demo, images: number[], { box, popups }: ExportCommandOptions): Generator<Cut> {
  for (const number of images) {
    const image = demo.image(number);
    yield { screen: image.screen, popups: popups ? image.popups : [], box };
  }
}

async function piecesOf(format: Format, file: string, options: ExportCommandOptions): Promise<Iterable<string>> {
  const demo = await openDemoFile(file, options);
  const images = imagesOf(demo, options.screens);
  const cuts = cutsOf(demo, images, options);
  const look: ExportOptions = { title: demo.title, theme: options.dark ? 'dark' : 'light' };
  switch (format) {
    case 'text':
      return cutsAsText(cuts);
    case 'html':
      return cutsAsHtml(cuts, look);
    case 'svg':
      if (images.length <= MAX_SCREENS_IN_SVG) return cutsAsSvg([...cuts], look);
      throw new Error(`One SVG holds ${MAX_SCREENS_IN_SVG} screens at most. Choose some with --screens.`);
    case 'markdown':
      return manualAsMarkdown(demo, images);
    case 'manual':
      return manualAsHtml(demo, images, look);
    case 'player': {
      const { text } = withoutHiddenText(demo.script);
      const embedded = { text, title: demo.title, screen: images[0], options: playerOptionsOf(options) };
      const template = await readFile(join(options.webRoot, SELF_CONTAINED_TEMPLATE), 'utf8');
      return [selfContainedPage(template, embedded)];
    }
  }
}

export async function exportDemo(file: string, options: ExportCommandOptions): Promise<void> {
  assertIsNotSource(options.out, file);
  const format = formatOf(options);
  if (options.options && format !== 'player') throw new Error('--options is for the player. Add --format player.');
  await writeOutput(await piecesOf(format, file, options), options.out);
}
