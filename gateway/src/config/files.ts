import { createPrivateKey } from 'node:crypto';
import { decodeUnicode } from '@greenroom/codepages/text-file';
import { readSmallFile } from '@greenroom/host-socket';

interface JsonOptions {
  /** The shortest valid file, which the error for an empty file shows. */
  readonly example: string;
  /** Leaves out the parser's own message where it quotes the file. */
  readonly holdsSecrets?: boolean;
}

/** Reads the file that the setting `key` names. */
export type Load = <Content>(key: string, file: string, read: (path: string) => Content) => Content;

const readText = (path: string): string => decodeUnicode(readSmallFile(path));

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

export function readJson(path: string, { example, holdsSecrets }: JsonOptions): unknown {
  const text = readText(path);
  const undecoded = text.indexOf('\ufffd');
  if (undecoded >= 0) throw new Error(`Line ${lineAt(text, undecoded)} is not UTF-8. Save the file as UTF-8.`);
  if (!text.trim()) throw new Error(`The file is empty. Start with ${example}.`);
  const json = parse(text, holdsSecrets);
  refuseRepeatedKeys(text);
  return json;
}

/** JSON.parse keeps the last of two equal keys, so a second "rules" or "tls" would silently replace the first. */
function refuseRepeatedKeys(json: string): void {
  /** For each object that is open, where its keys are. */
  const objects: Map<string, number>[] = [];
  let [start, end] = [0, 0];
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (isInString) {
      if (character === '\\') at++;
      else if (character === '"') [isInString, end] = [false, at + 1];
    } else if (character === '"') [isInString, start] = [true, at];
    else if (character === '{') objects.push(new Map());
    else if (character === '}') objects.pop();
    else if (character === ':') {
      const key: string = JSON.parse(json.slice(start, end));
      const keys = objects.at(-1)!;
      const first = keys.get(key);
      if (first !== undefined) {
        const repeats = `Line ${lineAt(json, start)} repeats the key ${JSON.stringify(key.slice(0, 60))}`;
        throw new Error(`${repeats} of line ${lineAt(json, first)}. Remove one, or join their values.`);
      }
      keys.set(key, start);
    }
  }
}

function parse(text: string, holdsSecrets?: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message
      .replace(/(?: in JSON)? at position (\d+).*/, (_, offset) => ` on line ${lineAt(text, Number(offset))}`)
      .replace(/ is not valid JSON$/, '')
      .replace(/\s+/g, ' ');
    const advice = 'JSON has no comments and no comma after the last item, and a backslash is written twice.';
    // eslint-disable-next-line preserve-caught-error
    if (holdsSecrets && reason.includes('"')) throw new Error(`This is not JSON. ${advice}`);
    throw new Error(`This is not JSON: ${reason}. ${advice}`, { cause });
  }
}

export function readPrivateKey(path: string): string {
  const key = readText(path);
  try {
    createPrivateKey(key);
    return key;
  } catch (cause) {
    throw new Error('It holds no readable private key. Export the key as PEM, with no passphrase.', { cause });
  }
}

/** Without the line end and the byte-order mark that an editor adds. */
export function readSecret(path: string): string {
  const secret = readText(path).trim();
  if (secret.includes('\ufffd')) throw new Error('It is not text. Save the secret as UTF-8, such as in Base64.');
  return secret;
}
