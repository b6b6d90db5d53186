import type { KeyResult } from '@greenroom/tn3270';
import type { Emulator } from './emulator.ts';
import { isOn } from './settings.ts';

/** x3270's mode for right-to-left text: each character goes in before the last, and the cursor stays. */
export const isReversed = ({ resources, session }: Emulator): boolean =>
  isOn(resources, 'reverseInputMode') && session.mode !== 'line';

/** Runs `type`, which types one character. In reverse mode it cannot be typed ahead, so the caller waits first. */
export function typeOne(emulator: Emulator, type: () => KeyResult, { movesCursor = false } = {}): KeyResult {
  if (!isReversed(emulator)) return type();
  const { keyboard, device } = emulator.session;
  const [{ insert }, { cursor }] = [keyboard, device.screen];
  keyboard.insert = true;
  const result = type();
  keyboard.insert = insert;
  if (!movesCursor) device.screen.cursor = cursor;
  return result;
}
