import { findCodePage } from '@greenroom/codepages/catalog';
import { FEATURES } from '@greenroom/profile';
import type { HostLabel } from '@greenroom/profile';
import { PRESETS } from '@greenroom/profile/presets';
import { CHOICES, DEFAULT_SETTINGS, FONT_SIZES, isValidSetting } from '@greenroom/profile/settings';
import type { Settings } from '@greenroom/profile/settings';
import * as v from 'valibot';
import { FILE, parsed, section, several, text } from './values.ts';

const quoted = (words: readonly string[]): string => `"${words.filter(Boolean).join('", "')}"`;
const isThreeWay = (name: string): boolean => (CHOICES as Record<string, readonly string[]>)[name]?.[1] === 'on';

const FIXES: Record<string, string> = {
  model: 'Use 2, 3, 4, 5 or "fit".',
  codePage: 'Use a code page that Greenroom has, such as "037" or "1047".',
  lu: 'Use an LU name in quotes, without spaces, or a list of them.',
  terminalType: 'Use a terminal type such as "IBM-3278-2-E", in quotes, without spaces.',
  deviceName: 'Use a device name such as "DSP01", in quotes, without spaces.',
  fontSize: `Use 0 to fill the window, or one of ${FONT_SIZES.join(', ')}, without quotes.`,
};

function fixFor(name: string): string {
  const choices = (CHOICES as Record<string, readonly string[]>)[name];
  const isChoice = choices && !isThreeWay(name);
  return FIXES[name] ?? (isChoice ? `Use one of ${quoted(choices)}.` : 'Use true or false, without quotes.');
}

/** A value is written as it is for a host's key of the same name. The page keeps all of those as text. */
function asPageHasIt(name: string, value: unknown): unknown {
  if (value === '') return value;
  if (name === 'codePage') return typeof value === 'object' ? undefined : findCodePage(String(value))?.name;
  if (name === 'model' && typeof value === 'number') return String(value);
  if (name === 'lu' && Array.isArray(value) && value.every((lu) => typeof lu === 'string')) return value.join();
  if (isThreeWay(name) && typeof value === 'boolean') return value ? 'on' : 'off';
  return value;
}

const setting = (name: string): v.GenericSchema =>
  v.optional(
    v.pipe(
      v.custom((value) => isValidSetting(name, asPageHasIt(name, value)), fixFor(name)),
      v.transform((value) => asPageHasIt(name, value)),
    ),
  );

const SETTINGS = section(
  Object.fromEntries(Object.keys(DEFAULT_SETTINGS).map((name) => [name, setting(name)])),
) as v.GenericSchema<unknown, Partial<Settings>>;

const MACRO_FIX = 'Use a list such as ["sign-on.script", { "demo": "order-entry" }], of files and library demos.';
const DEMO = section({ demo: text('Use the name of a demo in the library, in quotes.') }, MACRO_FIX);
const MACRO = v.lazy((input) => (typeof input === 'string' ? FILE : DEMO));

const PART = section({
  keymap: v.optional(text(`Use the path of a keymap file, or one of ${quoted(Object.keys(PRESETS))}.`)),
  settings: v.optional(SETTINGS),
  macros: v.optional(v.array(MACRO, MACRO_FIX)),
});

const names = (of: string): v.GenericSchema<unknown, string[] | undefined> => {
  const fix = `Use a list of ${of}, in quotes. For all of them, leave the key out.`;
  return v.optional(v.pipe(several(text(fix)), v.minLength(1, fix)));
};

const PROFILE = section({
  name: text('Use a name of up to 60 characters, in quotes. Users see it beside what it locks.', /^.{1,60}$/),
  hosts: names('host names'),
  groups: names('group names'),
  users: names('user names'),
  defaults: v.optional(PART),
  locked: v.optional(PART),
  turnOff: v.optional(several(v.picklist(FEATURES, `Use any of ${quoted(FEATURES)}.`))),
});

export const PROFILES = v.array(PROFILE, 'Use a list: [{ "name": "Tellers", "defaults": { "keymap": "PCOMM" } }].');

export type ProfileEntry = v.InferOutput<typeof PROFILE>;
export type PartEntry = v.InferOutput<typeof PART>;

const COLORS = new Map([
  ['red', '#c62828'],
  ['orange', '#f59e0b'],
  ['yellow', '#facc15'],
  ['green', '#1b7a3d'],
  ['blue', '#1d5fd1'],
  ['purple', '#7b3fc4'],
  ['grey', '#5f6670'],
]);

/** Black or white, whichever has more contrast. By WCAG 2's formula that is at least 4.58 to 1, on any colour. */
function textColorOn(color: string): string {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => parseInt(color.slice(at, at + 2), 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return (luminance + 0.05) ** 2 > 1.05 * 0.05 ? '#000000' : '#ffffff';
}

const labelOf = (text: string, color = COLORS.get('red')!): HostLabel => ({
  text,
  color,
  textColor: textColorOn(color),
});

const LABEL_TEXT = text('Use up to 24 characters in quotes, such as "PRODUCTION".', /^\P{Cc}{1,24}$/u);
const COLOR = parsed(`Use one of ${quoted([...COLORS.keys()])}, or a colour such as "#c62828".`, (name) =>
  /^#[\da-f]{6}$/i.test(name) ? name : COLORS.get(name.toLowerCase().replace('gray', 'grey')),
);
const FULL_LABEL = section(
  { text: LABEL_TEXT, color: v.optional(COLOR) },
  'Use "PRODUCTION", or { "text": "TEST", "color": "green" }.',
);

export const LABEL = v.pipe(
  v.lazy((input) => (typeof input === 'string' ? LABEL_TEXT : FULL_LABEL)),
  v.transform((label) => (typeof label === 'string' ? labelOf(label) : labelOf(label.text, label.color))),
);
