import { decodeUnicodeOrWindows, splitLines } from '@greenroom/codepages/text-file';
import { readSettingsFile } from '@greenroom/host-socket';

/** s3270's settings by their resource names, in lower case. Options, `-xrm` and session files all set these. */
export type Resources = Map<string, string>;

/** The resources of the other x3270 programs count too, as scripts share them. */
const RESOURCE = /^(?:[a-z]*3270)?[.*]([\w.*-]+)\s*:(.*)$/is;

export function setResource(resources: Resources, name: string, value: string): void {
  resources.set(name.toLowerCase().replace(/^charset$/, 'codepage'), value);
}

/** Reads `s3270.NAME: VALUE`. Returns false for a line that is no resource. */
export function readResource(resources: Resources, line: string): boolean {
  const match = RESOURCE.exec(line.trim());
  if (match) setResource(resources, match[1], match[2].trim());
  return match !== null;
}

export function readSessionFile(path: string): Resources {
  const resources: Resources = new Map();
  // Old editors end a file with Ctrl-Z.
  const [text] = decodeUnicodeOrWindows(readSettingsFile(path)).split('\x1a');
  const lines = splitLines(text).map((line) => line.trim());
  for (let index = 0; index < lines.length; index++) {
    if (/^([!#]|$)/.test(lines[index])) continue;
    const first = index;
    // A backslash at the end of a line continues it, as keymaps do.
    while (lines[index]?.endsWith('\\')) lines[index] = lines[index++].slice(0, -1);
    if (!readResource(resources, lines.slice(first, index + 1).join('')))
      throw new Error(`${path}, line ${first + 1}: write a setting as "s3270.NAME: VALUE".`);
  }
  return resources;
}

export function parseBoolean(name: string, text: string): boolean {
  if (/^(true|t|set|on|1)$/i.test(text)) return true;
  if (/^(false|f|clear|off|0)$/i.test(text)) return false;
  throw new Error(`${name} must be true or false`);
}

export function readFlag(resources: Resources, name: string, fallback: boolean): boolean {
  const text = resources.get(name.toLowerCase());
  return text === undefined ? fallback : parseBoolean(name, text);
}
