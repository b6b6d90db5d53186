/** File transfer with IND$FILE. It is apart from the engine's index so that the page loads it on demand. */
export { sessionOf } from '../terminal.ts';
export { MAX_FILE_BYTES, TOO_LARGE } from './dft-exchange.ts';
export type { HostSystem, TransferRequest } from './command.ts';
export { assertEncoding, textToSave, textToSend } from './text-file.ts';
export type { Converted, TextFileOptions } from './text-file.ts';
export { BUFFER_SIZES, CANCELLED, Transfer } from './transfer.ts';
