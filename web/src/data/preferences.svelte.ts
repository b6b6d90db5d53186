import { browserStore } from './storage.ts';

const KEY = 'greenroom.preferences';
const VERSION = 1;

interface Preferences {
  /** Left out, the system's theme applies. */
  theme?: 'light' | 'dark';
  keypad: boolean;
}

function read(): Preferences {
  const { version, theme, keypad } = browserStore.read(KEY);
  if (version !== VERSION) return { keypad: true };
  return { theme: theme === 'light' || theme === 'dark' ? theme : undefined, keypad: keypad !== false };
}

const current = $state(read());

/** What this browser remembers. It belongs to the page: the terminal and the player take props instead. */
export const preferences: Readonly<Preferences> = current;

export function prefer(change: Partial<Preferences>): void {
  // Another tab may have saved since this one read.
  browserStore.write(KEY, { version: VERSION, ...read(), ...change });
  Object.assign(current, change);
}
