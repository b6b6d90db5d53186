/** Chromium's Keyboard Lock, which is there only over HTTPS and on localhost. */
interface KeyboardLock {
  lock?(codes: string[]): Promise<void>;
  unlock?(): void;
}

/** Esc is Reset, so the user holds it to leave. Alt and Meta are left to the system, for Alt+Tab and the like. */
const LOCKED_KEYS = ['Escape', 'KeyN', 'KeyT', 'KeyW', 'Tab', 'PageUp', 'PageDown'];

/** Shows an element in full screen, with the keys that the browser otherwise keeps for itself. */
export async function enterFullScreen(element: Element): Promise<void> {
  // Firefox has this option in place of the lock below.
  await element.requestFullscreen({ keyboardLock: 'browser' } as FullscreenOptions);
  const { keyboard } = navigator as { keyboard?: KeyboardLock };
  // It is refused in a frame.
  keyboard?.lock?.(LOCKED_KEYS).catch(() => undefined);
  // The lock would otherwise also hold for the next thing in full screen, such as the player or a portal's video.
  const unlock = (): void => {
    if (document.fullscreenElement) return;
    keyboard?.unlock?.();
    document.removeEventListener('fullscreenchange', unlock);
  };
  document.addEventListener('fullscreenchange', unlock);
}
