/** Lower case only, so that a name is one folder on every file system. It has no dot or slash, so it cannot leave the folder. */
const NAME = /^[a-z\d](?:[a-z\d-]{0,62}[a-z\d])?$/;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

export const EXTENSION = '.script';

/** Why a demo cannot have this name, or undefined if it can. */
export function nameError(name: string): string | undefined {
  if (!NAME.test(name)) return 'A name has up to 64 characters: a to z, digits, and hyphens between them.';
  if (WINDOWS_DEVICE.test(name)) return `Windows keeps the name “${name}” for a device. Choose another.`;
  return undefined;
}
