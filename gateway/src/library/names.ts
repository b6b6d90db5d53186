/** Lower case only, so that a name is one folder on every file system. With no dot or slash, it is no path. */
const NAME = /^[a-z\d](?:[a-z\d-]{0,62}[a-z\d])?$/;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

export const ENDING = '.script';

/** Why no demo can be saved under this name, if none can. */
export function faultOfName(name: string): string | undefined {
  if (!NAME.test(name)) return 'A name has up to 64 characters: a to z, digits, and hyphens between them.';
  if (WINDOWS_DEVICE.test(name)) return `Windows keeps the name “${name}” for a device. Choose another.`;
  return undefined;
}
