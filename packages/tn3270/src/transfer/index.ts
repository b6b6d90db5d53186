/** File transfer with IND$FILE. It is apart from the engine's index so that the page loads it on demand. */
export { sessionOf } from '../terminal.ts';
export type { TransferStage } from '../datastream/transfer-port.ts';
export { placeOfCommand } from './command.ts';
export type { CommandPlace, HostSystem, TransferRequest } from './command.ts';
export { MAX_FILE_BYTES, TOO_LARGE } from './progress.ts';
export { isCommandPrompt } from './prompt.ts';
export { assertEncoding, textToSave, textToSend } from './text-file.ts';
export type { Converted, TextFileOptions } from './text-file.ts';
export { BUFFER_SIZES, CANCELLED, Transfer } from './transfer.ts';
