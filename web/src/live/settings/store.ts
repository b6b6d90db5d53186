import { isValidSetting } from '@greenroom/profile/settings';
import { own } from '../../data/own/own.svelte.ts';
import type { Settings } from './settings.ts';

/** What the user has chosen for a host. An invalid value is left out, and the others are kept. */
export const readSettings = (host: string): Partial<Settings> =>
  Object.fromEntries(Object.entries(own.read(`host:${host}`)).filter(([name, value]) => isValidSetting(name, value)));

/** An undefined value goes back to its default. False where the change will be lost with the page. */
export const saveSettings = (host: string, change: Partial<Settings>): boolean => own.change(`host:${host}`, change);
