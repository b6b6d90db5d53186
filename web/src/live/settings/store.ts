import { isSendableName } from '@greenroom/tn3270';
import { lusIn } from './options.ts';
import { CHOICES, DEFAULT_SETTINGS, FONT_SIZES } from './settings.ts';
import type { Settings } from './settings.ts';
import { browserStore } from '../../data/storage.ts';

const VERSION = 1;

/** Two gateways under one origin may each have a host of this name. */
const itemName = (host: string): string => `greenroom.settings:${location.pathname}${host}`;

function isValid(name: string, value: unknown): boolean {
  if (!Object.hasOwn(DEFAULT_SETTINGS, name)) return false;
  if (typeof value !== typeof DEFAULT_SETTINGS[name as keyof Settings]) return false;
  if (name === 'fontSize') return [0, ...FONT_SIZES].includes(value as number);
  if (name === 'lu') return value === '' || lusIn(value as string) !== undefined;
  if (name === 'terminalType' || name === 'deviceName') return value === '' || isSendableName(value as string);
  return (CHOICES as Record<string, readonly unknown[]>)[name]?.includes(value) ?? true;
}

const stored = (host: string): Record<string, unknown> => ({ version: VERSION, ...browserStore.read(itemName(host)) });

/** An invalid value is replaced by its default, and the others are kept. */
export function readSettings(host: string): Settings {
  const item = stored(host);
  const entries = item.version === VERSION ? Object.entries(item) : [];
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(entries.filter(([name, value]) => isValid(name, value))) };
}

/** Stores only the change, since another window may have stored its own. False where that could not be done. */
export function saveSettings(host: string, change: Partial<Settings>): boolean {
  const item = stored(host);
  return item.version === VERSION && browserStore.write(itemName(host), { ...item, ...change, version: VERSION });
}
