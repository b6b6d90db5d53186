/** A note that some tab has begun a recording, so that the terminal page need not open the drafts to find none. */
const KEY = 'greenroom.recording';

export function mayBeUnfinished(): boolean {
  try {
    return localStorage.getItem(KEY) !== null;
  } catch {
    return false;
  }
}

export function noteUnfinished(any: boolean): void {
  try {
    if (any) localStorage.setItem(KEY, '1');
    else localStorage.removeItem(KEY);
  } catch {
    // The recording is still listed with the drafts.
  }
}
