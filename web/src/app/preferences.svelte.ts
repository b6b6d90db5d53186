const KEY = 'greenroom.preferences';
const VERSION = 1;

interface Preferences {
  /** Left out, the system's theme applies. */
  theme?: 'light' | 'dark';
  keypad: boolean;
}

function read(): Preferences {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? '{}');
    if (stored.version !== VERSION) return { keypad: true };
    return {
      theme: stored.theme === 'light' || stored.theme === 'dark' ? stored.theme : undefined,
      keypad: stored.keypad !== false,
    };
  } catch {
    return { keypad: true };
  }
}

const current = $state(read());

/** What this browser remembers. It belongs to the page: the terminal and the player take props instead. */
export const preferences: Readonly<Preferences> = current;

export function prefer(change: Partial<Preferences>): void {
  // Another tab may have saved since this one read.
  const stored = { version: VERSION, ...read(), ...change };
  Object.assign(current, change);
  try {
    localStorage.setItem(KEY, JSON.stringify(stored));
  } catch {
    // Storage is off or full. The choice still holds until the tab closes.
  }
}
