/** Scripts on their way in and out. Neither is ever in memory whole, however slow the client is. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { TEXT } from '../http/reply.ts';
import { Refused } from '../refused.ts';
import { ignoring, piecesOf } from './files.ts';
import type { OpenFile } from './files.ts';
import { tooLarge } from './library.ts';

export function uploadOf(request: IncomingMessage, maxBytes: number): AsyncIterable<Buffer> {
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge(maxBytes);
  return piecesUpTo(request, maxBytes);
}

async function* piecesUpTo(request: IncomingMessage, maxBytes: number): AsyncGenerator<Buffer> {
  let size = 0;
  try {
    for await (const piece of request.iterator({ destroyOnReturn: false })) {
      if ((size += piece.length) > maxBytes) throw tooLarge(maxBytes);
      yield piece;
    }
  } catch (error) {
    throw error instanceof Refused ? error : new Refused(400, 'The upload was cut short.');
  } finally {
    // After a failure, the rest is read and discarded. If we hung up, the client would not get the reason.
    request.resume();
  }
}

async function isUtf8(script: OpenFile): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const piece of piecesOf(script)) decoder.decode(piece, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** Closes the file. */
export async function download(script: OpenFile & { revision?: number }, response: ServerResponse): Promise<void> {
  try {
    if (script.revision) response.setHeader('Greenroom-Revision', script.revision);
    const type = script.revision || (await isUtf8(script)) ? TEXT : 'text/plain';
    // No cache may keep a revision, since it may be deleted.
    response.writeHead(200, { 'Content-Type': type, 'Content-Length': script.size, 'Cache-Control': 'no-store' });
    await pipeline(piecesOf(script), response).catch(ignoring('ERR_STREAM_PREMATURE_CLOSE'));
  } finally {
    await script.file.close();
  }
}
