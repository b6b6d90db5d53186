import { loadCodePage } from '@greenroom/codepages';
import { MODEL_SIZES } from '@greenroom/tn3270';
import type { KeyboardSettings, Model, ScreenSize, TerminalOptions } from '@greenroom/tn3270';
import type { Resources } from './options.ts';

/** The toggles that do something here, with s3270's defaults. */
const TOGGLE_DEFAULTS = {
  aidWait: true,
  blankFill: true,
  underscoreBlankFill: true,
  numericLock: false,
  typeahead: true,
};
export type Toggle = keyof typeof TOGGLE_DEFAULTS;
export type Toggles = Record<Toggle, boolean>;

export function parseBoolean(name: string, text: string): boolean {
  if (/^(true|t|set|on)$/i.test(text)) return true;
  if (/^(false|f|clear|off)$/i.test(text)) return false;
  throw new Error(`${name} must be true or false, not '${text}'`);
}

export function readFlag(resources: Resources, name: string, fallback: boolean): boolean {
  const text = resources.get(name.toLowerCase());
  return text === undefined ? fallback : parseBoolean(name, text);
}

export function togglesOf(resources: Resources): Toggles {
  const entries = Object.entries(TOGGLE_DEFAULTS).map(([name, on]) => [name, readFlag(resources, name, on)]);
  return Object.fromEntries(entries) as Toggles;
}

export function keyboardSettings(toggles: Toggles): KeyboardSettings {
  const { blankFill, numericLock, underscoreBlankFill, typeahead } = toggles;
  return { blankFill, numericLock, underscoreFill: underscoreBlankFill, typeAhead: typeahead };
}

function parseOversize(text: string | undefined, model: Model): ScreenSize | undefined {
  if (!text) return undefined;
  const [, columns, rows] = (/^(\d+)x(\d+)$/i.exec(text) ?? []).map(Number);
  const least = MODEL_SIZES[model];
  if (rows >= least.rows && columns >= least.columns) return { rows, columns };
  throw new Error(`Write -oversize as COLUMNSxROWS, at least ${least.columns}x${least.rows} for model ${model}.`);
}

export async function terminalOptionsOf(resources: Resources): Promise<TerminalOptions & { model: Model }> {
  const name = resources.get('model') ?? '4';
  const match = /^(?:(?:IBM-)?327([89])-)?([2-5])(?:-E)?$/i.exec(name);
  if (!match) throw new Error(`There is no model ${name}. Write 2, 3, 4 or 5, or a name such as 3279-4-E.`);
  const model = Number(match[2]) as Model;
  return {
    model,
    color: match[1] !== '8',
    dynamicSize: parseOversize(resources.get('oversize'), model),
    codePage: await loadCodePage(resources.get('codepage') ?? 'bracket'),
    terminalType: resources.get('termname') || undefined,
  };
}
