import { isSendableName } from '@greenroom/tn3270';

const FLAG = ['', 'on', 'off'] as const;

/** The values of each setting that offers a choice. */
export const CHOICES = {
  /** 'fit' is as many rows and columns as the window holds. */
  model: ['', '2', '3', '4', '5', 'fit'],
  /** 'page' is classic on a dark page and light on a light one. */
  theme: ['page', 'classic', 'light', 'contrast', 'colour-blind'],
  cursor: ['block', 'underline', 'bar'],
  ruleLine: ['off', 'horizontal', 'vertical', 'cross'],
  contentionResolution: FLAG,
  unlockOnBind: FLAG,
  reportBackground: FLAG,
} as const;

type Choices = { -readonly [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

/** How an operator likes one host's terminal. An empty setting of the connection leaves the choice to the gateway. */
export interface Settings extends Choices {
  codePage: string;
  lu: string;
  terminalType: string;
  deviceName: string;
  /** In CSS pixels, where the window has room. With 0 the screen fills the window. */
  fontSize: number;
  cursorBlink: boolean;
  blankFill: boolean;
  numericLock: boolean;
  bell: boolean;
  beepInsteadOfLock: boolean;
  backspaceErases: boolean;
  hotspots: boolean;
  wheelPages: boolean;
  streamSelection: boolean;
  screenReader: boolean;
}

/** What the host is told as a connection opens, so that a change waits for the next one. A link may set these. */
export const DEVICE_WORDS = {
  model: 'model',
  codePage: 'code page',
  lu: 'LU',
  terminalType: 'terminal type',
  deviceName: 'device name',
  contentionResolution: 'contention resolution',
  unlockOnBind: 'unlock on BIND',
  reportBackground: 'background report',
};
export type Device = Pick<Settings, keyof typeof DEVICE_WORDS>;
export const DEVICE_SETTINGS = Object.keys(DEVICE_WORDS) as (keyof Device)[];

/** The settings of the connection among these. One that is missing is empty. */
export const deviceIn = (settings: Partial<Device>): Device =>
  Object.fromEntries(DEVICE_SETTINGS.map((name) => [name, settings[name] ?? ''])) as Device;

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  ...deviceIn({}),
  theme: 'page',
  cursor: 'block',
  ruleLine: 'off',
  fontSize: 0,
  cursorBlink: false,
  blankFill: false,
  numericLock: false,
  bell: true,
  beepInsteadOfLock: false,
  backspaceErases: true,
  hotspots: true,
  wheelPages: false,
  streamSelection: false,
  screenReader: false,
};

/** At each of these sizes a character is a different whole number of pixels wide. */
export const FONT_SIZES = [10, 12, 14, 15, 17, 19, 20, 22, 24, 27, 30, 34, 40];

/** The names in a list of LUs. Undefined where one cannot be a name. */
export function lusIn(text: string): string[] | undefined {
  const names = text.split(',').map((name) => name.trim());
  return names.every(isSendableName) ? names : undefined;
}

/** A code page is not looked up, since their catalogue loads on demand. */
export function isValidSetting(name: string, value: unknown): boolean {
  if (!Object.hasOwn(DEFAULT_SETTINGS, name)) return false;
  if (typeof value !== typeof DEFAULT_SETTINGS[name as keyof Settings]) return false;
  if (name === 'fontSize') return [0, ...FONT_SIZES].includes(value as number);
  if (name === 'lu') return value === '' || lusIn(value as string) !== undefined;
  if (name === 'terminalType' || name === 'deviceName') return value === '' || isSendableName(value as string);
  return (CHOICES as Record<string, readonly unknown[]>)[name]?.includes(value) ?? true;
}
