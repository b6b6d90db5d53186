import { loadCodePage } from '@greenroom/codepages';
import { MODEL_SIZES } from '@greenroom/tn3270';
import type { KeyboardSettings, Model, ScreenSize, TerminalOptions } from '@greenroom/tn3270';
import { readFlag } from './resources.ts';
import type { Resources } from './resources.ts';
import { asInX3270 } from './x3270-pages.ts';

/** Changing one of these makes a new terminal. */
const TERMINAL_DEFAULTS = { codePage: 'bracket', model: '3279-4-E', oversize: '', qrBgColor: false, termName: '' };

/** These would change where a script connects or what it types, so turning one on is refused, not ignored. */
const UNSUPPORTED_DEFAULTS = {
  alwaysInsert: false,
  loginMacro: '',
  proxy: '',
  reconnect: false,
  rightToLeftMode: false,
};

/** What Set() and Toggle() know, with s3270's defaults. */
const DEFAULTS = {
  aidWait: true,
  blankFill: true,
  insertMode: false,
  monoCase: false,
  numericLock: false,
  reverseInputMode: false,
  screenTrace: false,
  trace: false,
  typeahead: true,
  underscoreBlankFill: true,
  // These are read at each Connect().
  acceptHostname: '',
  bindUnlock: false,
  caDir: '',
  caFile: '',
  certFile: '',
  chainFile: '',
  contentionResolution: true,
  devName: '',
  keyFile: '',
  startTls: true,
  verifyHostCert: true,
  ...TERMINAL_DEFAULTS,
  ...UNSUPPORTED_DEFAULTS,
  // The rest are remembered and change nothing.
  lineMode: true,
  lineWrap: false,
  nopSeconds: '0',
  oerrLock: true,
  showTiming: false,
  unlockDelay: false,
  unlockDelayMs: '350',
};
export type Setting = keyof typeof DEFAULTS;
export const SETTING_NAMES = (Object.keys(DEFAULTS) as Setting[]).sort();

export const isToggle = (name: Setting): boolean => typeof DEFAULTS[name] === 'boolean';
export const needsNewTerminal = (name: Setting): boolean => name in TERMINAL_DEFAULTS;

export function settingText(resources: Resources, name: Setting): string {
  const fallback = DEFAULTS[name];
  if (typeof fallback === 'boolean') return String(readFlag(resources, name, fallback));
  return resources.get(name.toLowerCase()) ?? fallback;
}

export const isOn = (resources: Resources, name: Setting): boolean => settingText(resources, name) === 'true';

export const hasQuirks = (resources: Resources): boolean => readFlag(resources, 'x3270Quirks', true);

export function checkSettings(resources: Resources): void {
  for (const name of SETTING_NAMES) {
    const isDefault = settingText(resources, name) === String(DEFAULTS[name]);
    if (!isDefault && name in UNSUPPORTED_DEFAULTS) throw new Error(`The ${name} setting is not supported.`);
  }
  for (const name of ['port', 'connectTimeout']) {
    if (!/^\d+(\.\d+)?$/.test(resources.get(name.toLowerCase()) ?? '0')) throw new Error(`${name} must be a number`);
  }
}

export function keyboardSettings(resources: Resources): KeyboardSettings {
  return {
    blankFill: isOn(resources, 'blankFill'),
    numericLock: isOn(resources, 'numericLock'),
    underscoreFill: isOn(resources, 'underscoreBlankFill'),
    typeAhead: isOn(resources, 'typeahead'),
  };
}

function parseOversize(text: string, model: Model): ScreenSize | undefined {
  if (!text) return undefined;
  const [, columns, rows] = (/^(\d+)x(\d+)$/i.exec(text) ?? []).map(Number);
  const least = MODEL_SIZES[model];
  if (rows >= least.rows && columns >= least.columns) return { rows, columns };
  throw new Error(`Write -oversize as COLUMNSxROWS, at least ${least.columns}x${least.rows} for model ${model}.`);
}

export async function terminalOptionsOf(resources: Resources): Promise<TerminalOptions & { model: Model }> {
  const name = settingText(resources, 'model');
  const match = /^(?:(?:IBM-)?327([89])-)?([2-5])(?:-E)?$/i.exec(/^327[89]$/.test(name) ? `${name}-4` : name);
  if (!match) throw new Error(`There is no model ${name}. Write 2, 3, 4 or 5, or a name such as 3279-4-E.`);
  const model = Number(match[2]) as Model;
  const codePage = await loadCodePage(settingText(resources, 'codePage'));
  return {
    model,
    color: match[1] !== '8',
    dynamicSize: parseOversize(settingText(resources, 'oversize'), model),
    codePage: hasQuirks(resources) ? asInX3270(codePage) : codePage,
    reportBackground: isOn(resources, 'qrBgColor'),
    terminalType: settingText(resources, 'termName') || undefined,
  };
}
