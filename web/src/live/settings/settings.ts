import { DEVICE_WORDS } from '@greenroom/profile/settings';
import type { Device } from '@greenroom/profile/settings';

export { CHOICES, DEFAULT_SETTINGS, DEVICE_SETTINGS, deviceIn, FONT_SIZES } from '@greenroom/profile/settings';
export type { Device, Settings } from '@greenroom/profile/settings';

/** As in “model and code page”. */
export const listOfSettings = (names: readonly (keyof Device)[]): string =>
  new Intl.ListFormat('en-GB').format(names.map((name) => DEVICE_WORDS[name]));
