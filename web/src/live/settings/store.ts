import { DEFAULT_SETTINGS, isValidSetting } from '@greenroom/profile/settings';
import type { Settings } from './settings.ts';
import { browserStore } from '../../data/storage.ts';

const VERSION = 1;

/** Two gateways under one origin may each have a host of this name. */
const itemName = (host: string): string => `greenroom.settings:${location.pathname}${host}`;

const stored = (host: string): Record<string, unknown> => ({ version: VERSION, ...browserStore.read(itemName(host)) });

/** An invalid value is replaced by its default, and the others are kept. */
export function readSettings(host: string): Settings {
  const item = stored(host);
  const entries = item.version === VERSION ? Object.entries(item) : [];
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(entries.filter(([name, value]) => isValidSetting(name, value))) };
}

/** Stores only the change, since another window may have stored its own. False where that could not be done. */
export function saveSettings(host: string, change: Partial<Settings>): boolean {
  const item = stored(host);
  return item.version === VERSION && browserStore.write(itemName(host), { ...item, ...change, version: VERSION });
}
