import { createReadStream } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { readPastLimit } from '@greenroom/automation/files';
import { assertEncoding, BUFFER_SIZES, MAX_FILE_BYTES, TOO_LARGE } from '@greenroom/tn3270/transfer';
import { textToSave, textToSend, Transfer } from '@greenroom/tn3270/transfer';
import type { Converted, TextFileOptions } from '@greenroom/tn3270/transfer';
import { messageOf } from '../errors.ts';
import { writeWhole } from '../write-whole.ts';
import type { Actions } from './action.ts';
import type { Emulator } from './emulator.ts';
import { parseKeywords, requestOf } from './transfer-keywords.ts';
import type { Keywords } from './transfer-keywords.ts';

async function textOptionsOf(emulator: Emulator, keywords: Keywords): Promise<TextFileOptions> {
  const { Encoding, WindowsCodePage, Remap, Cr, Exist } = keywords;
  const options: TextFileOptions = {
    iconv: (await import('iconv-lite')).default,
    encoding: Encoding ?? (WindowsCodePage ? `cp${WindowsCodePage}` : emulator.encoding.name),
    codePage: Remap === 'no' ? undefined : emulator.session.device.profile.codePage,
    lineEnd: Cr === 'keep' ? undefined : process.platform === 'win32' ? '\r\n' : '\n',
    byteOrderMark: Exist === 'append' ? false : undefined,
  };
  assertEncoding(options);
  return options;
}

async function readLocal(path: string, text?: TextFileOptions): Promise<Converted> {
  const stats = await stat(path);
  if (stats.isDirectory()) throw new Error(`${path} is a folder`);
  if (stats.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  const data = await readPastLimit(createReadStream(path), MAX_FILE_BYTES);
  if (data.length > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  return text ? textToSend(data, text) : { data };
}

/** Finds out before the transfer what would keep its file from being saved. */
async function assertWritable(path: string, exist: string): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  if (old?.isDirectory()) throw new Error(`${path} is a folder`);
  if (old && exist === 'keep') throw new Error('File exists');
  if (old) await access(path, constants.W_OK);
  if (!old || (exist === 'replace' && old.isFile())) await access(dirname(path), constants.W_OK);
}

async function transfer(emulator: Emulator, args: readonly string[]): Promise<string[]> {
  if (emulator.session.mode !== '3270') throw new Error('Not connected in 3270 mode');
  // Transfer() returns only when it has ended, so a later line finds nothing to cancel.
  if (args.length === 1 && args[0].toLowerCase() === 'cancel') return ['No transfer pending.'];
  const keywords = parseKeywords(args);
  const { LocalFile: path, Exist = 'keep', BufferSize } = keywords;
  const request = requestOf(keywords);
  const text = request.text ? await textOptionsOf(emulator, keywords) : undefined;
  const sent = request.direction === 'send' ? await readLocal(path, text) : undefined;
  if (!sent) await assertWritable(path, Exist);

  const { least, most, usual } = BUFFER_SIZES;
  const bufferSize = Math.min(Math.max(Number(BufferSize) || usual, least), most);
  const started = performance.now();
  const result = await new Transfer(emulator.session, { ...request, data: sent?.data, bufferSize, timers: globalThis })
    .done;
  const kilobytesASecond = result.bytes / 1.024 / (performance.now() - started);

  const file = sent ?? (text ? textToSave(result.data, text) : { data: result.data, warning: undefined });
  // Written only now, so that a failed transfer leaves the old file as it was.
  if (!sent) await writeWhole(path, file.data, { existing: Exist as 'keep' | 'replace' | 'append' });
  return [
    `Transfer complete, ${file.data.length} bytes transferred`,
    `${kilobytesASecond.toFixed(0)} Kbytes/sec in ${result.mode} mode`,
    ...[result.warning, file.warning].filter((warning) => warning !== undefined),
  ];
}

export const TRANSFER_ACTIONS: Actions = {
  Transfer: {
    takes: [0, Infinity],
    run: (emulator, args) =>
      transfer(emulator, args).catch((error) => Promise.reject(new Error(`Transfer(): ${messageOf(error)}`))),
  },
};
