/**
 * A script packed for a link, as `1.LENGTH.DATAz`: the version, then the script gzipped and in base64url. LENGTH, that
 * of DATA, tells a link that was cut short from a damaged one. The closing letter is there because mail programs
 * leave a final `-` or `_` out of a link.
 */
import { Problem } from '../../ui/problem.ts';

const VERSION = '1';
/** Firefox opens no address of more than 1,048,576 characters. */
const MAX_PAYLOAD_LENGTH = 1_000_000;
export const MAX_SCRIPT_BYTES = 16 * 1024 * 1024;
/** Each piece is decompressed whole and can grow a thousandfold, so small pieces keep memory bounded. */
const PIECE_BYTES = 1024;
const ASK_AGAIN = 'Copy all of it into the address bar, or ask its sender for a library link or an HTML file.';

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (character) => character.charCodeAt(0));
}

/** Rejects with a `Problem` for a script that no link can carry. */
export async function packScript(text: string): Promise<string> {
  const tooLarge = new Problem('This demo is too large for a link', 'Share it through the library or as an HTML file.');
  const script = new Blob([text]);
  if (script.size > MAX_SCRIPT_BYTES) throw tooLarge;
  const packed = await new Response(script.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  if ((packed.byteLength * 4) / 3 > MAX_PAYLOAD_LENGTH) throw tooLarge;
  const data = toBase64Url(new Uint8Array(packed));
  return `${VERSION}.${data.length}.${data}z`;
}

const overLimit = (): Problem =>
  new Problem(
    'The demo in this link is too large',
    'A link may carry a demo of up to 16 MB. Ask its sender for an HTML file.',
  );

function inflate(packed: Uint8Array<ArrayBuffer>): ReadableStream<Uint8Array> {
  let offset = 0;
  return new ReadableStream<BufferSource>({
    pull(pieces): void {
      if (offset < packed.length) pieces.enqueue(packed.subarray(offset, (offset += PIECE_BYTES)));
      else pieces.close();
    },
  }).pipeThrough(new DecompressionStream('gzip'));
}

async function readWithinLimit(stream: ReadableStream<Uint8Array>): Promise<string> {
  const reader = stream.getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    if ((size += piece.value.length) > MAX_SCRIPT_BYTES) {
      await reader.cancel();
      throw overLimit();
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}

/** Rejects with a `Problem` that says what happened to the link. */
export async function unpackScript(payload: string): Promise<string> {
  const damaged = new Problem('This link is damaged', `It was altered after it was made. ${ASK_AGAIN}`);
  // A mail program may have wrapped the link over several lines, and quoted them.
  const [version, stated = '', data = ''] = payload.replace(/[\s>]/g, '').split('.', 3);
  if (!/^\d+$/.test(version)) throw damaged;
  if (version !== VERSION) {
    throw new Problem('This link needs a newer version of Greenroom', 'Open it on the site where it was made.');
  }
  if (!/^\d*$/.test(stated)) throw damaged;
  const length = Number(stated);
  if (length > MAX_PAYLOAD_LENGTH) throw overLimit();
  if (data === '' || data.length < length) {
    const share = data === '' ? 'None' : `Only ${Math.max(1, Math.floor((100 * data.length) / length))}%`;
    const cause = `${share} of the demo is in it. Mail and chat programs often cut a long link.`;
    throw new Problem('This link was cut short', `${cause} ${ASK_AGAIN}`);
  }
  try {
    return await readWithinLimit(inflate(fromBase64Url(data.slice(0, length))));
  } catch (error) {
    throw error instanceof Problem ? error : damaged;
  }
}
