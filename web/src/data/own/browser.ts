/** Where nobody signs in, the browser keeps the settings and the keymap. */
import type { ChoiceChange, Choices } from '@greenroom/profile';
import { withChoices } from '@greenroom/profile/choices';
import { browserStore } from '../storage.ts';

const VERSION = 1;
const KEYMAP = 'greenroom.keymap';
const SETTINGS = 'greenroom.settings:';

/** Two gateways under one origin may each have a host of the same name. */
const itemOf = (section: string, path = location.pathname): string =>
  section === 'keymap' ? KEYMAP : section.replace('host:', () => SETTINGS + path);

export const holdsChoices = (item: string): boolean => item === KEYMAP || item.startsWith(SETTINGS);

/** Undefined for what a later version stored. */
export function readSection(section: string, path?: string): Choices[string] | undefined {
  const { version = VERSION, ...rest } = browserStore.read(itemOf(section, path));
  if (version !== VERSION) return undefined;
  return section === 'keymap' ? { ...(rest.changes as object) } : rest;
}

/** Stores only the changes, since another window may have stored its own. False where that could not be done. */
export function changeSection(section: string, changes: readonly ChoiceChange[]): boolean {
  const old = readSection(section);
  if (!old) return false;
  const values = withChoices({ [section]: old }, changes)[section];
  return browserStore.write(itemOf(section), {
    version: VERSION,
    ...(section === 'keymap' ? { changes: values } : values),
  });
}

/** All that is stored for the gateway at this path. */
export function storedChoices(path: string): ChoiceChange[] {
  const prefix = SETTINGS + path;
  const hosts = browserStore.names().flatMap((item) => (item.startsWith(prefix) ? item.slice(prefix.length) : []));
  return ['keymap', ...hosts.map((host) => `host:${host}`)].flatMap((section) =>
    Object.entries(readSection(section, path) ?? {}).map(([name, value]): ChoiceChange => [section, name, value]),
  );
}
