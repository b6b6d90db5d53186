import { offsetOf, positionOf } from '../image/image.ts';
import type { Position } from '../image/image.ts';
import { encodeText } from '../keyboard/encode.ts';
import { MOVES } from '../keyboard/moves.ts';
import { isHidden } from '../screen/cell.ts';
import { Operator } from '../session/operator.ts';
import type { EngineSession } from '../session/session.ts';

export type HostSystem = 'tso' | 'vm' | 'cics';

export interface TransferRequest {
  readonly direction: 'send' | 'receive';
  readonly system: HostSystem;
  readonly hostFile: string;
  /** The host translates between ASCII and EBCDIC. */
  readonly text: boolean;
  /** The host takes CR LF for the end of a record. As `text` by default. */
  readonly crlf?: boolean;
  /** These four are for sending. VM has no U and no block size, and CICS only appends. */
  readonly append?: boolean;
  readonly recordFormat?: 'F' | 'V' | 'U';
  readonly recordLength?: number;
  readonly blockSize?: number;
  /** Goes at the end of the command as it is. */
  readonly options?: string;
}

function layoutOptions({ system, recordFormat, recordLength, blockSize }: TransferRequest): string[] {
  if (system === 'cics') return [];
  if (system === 'vm' && recordFormat === 'U') throw new RangeError('VM has no undefined record format.');
  const layout = { RECFM: recordFormat, LRECL: recordLength, BLKSIZE: system === 'tso' && blockSize };
  return Object.entries(layout)
    .filter(([, value]) => value)
    .map(([name, value]) => (system === 'tso' ? `${name}(${value})` : `${name} ${value}`));
}

/** What follows the program's name. */
export function operandsOf(request: TransferRequest): string {
  const { direction, system, text, crlf = text } = request;
  const hostFile = request.hostFile.trim();
  if (!hostFile) throw new RangeError('Name the file on the host.');
  const sends = direction === 'send';
  // CICS is the only system whose default is a text transfer.
  const options = [
    text ? 'ASCII' : system === 'cics' && 'BINARY',
    crlf ? 'CRLF' : system === 'cics' && 'NOCRLF',
    sends && request.append && 'APPEND',
    ...(sends ? layoutOptions(request) : []),
    request.options?.trim(),
  ].filter(Boolean);
  const opening = system === 'tso' || options.length === 0 ? '' : '(';
  return `${sends ? 'PUT' : 'GET'} ${hostFile} ${opening}${options.join(' ')}`.trimEnd();
}

/** The host knows its program by these bytes, and X'5B' is not a dollar sign in every code page. */
const DOLLAR = 0x5b;
const WHERE = "Go to TSO's READY prompt or ISPF option 6, to CMS, or to a cleared CICS screen.";

/** A command, and the cells that it would replace. */
export interface CommandPlace {
  readonly command: string;
  readonly start: Position;
  readonly length: number;
}

/** The command goes over the field at the cursor, or else the next one. Throws where it cannot. */
export function placeOfCommand(session: EngineSession, request: TransferRequest): CommandPlace {
  const { screen, profile } = session.device;
  if (session.mode !== '3270') throw new Error('The terminal is not in session with a 3270 application.');
  if (session.delivery.isInterrupted) throw new Error('The network is interrupted. Try again when it is back.');
  if (session.keyboard.lock.reason) throw new Error('The keyboard is locked. Wait for the host, or press Reset.');
  const command = `IND${profile.codePage.decode(DOLLAR)}FILE ${operandsOf(request)}`;
  const glyphs = encodeText(profile.codePage, command);
  if (!glyphs) throw new Error(`The host file or the options have a character that ${profile.codePage.name} lacks.`);

  const inField = screen.acceptsInput(screen.cursor) ? screen.cursor : MOVES.Tab(screen);
  if (!screen.acceptsInput(inField)) throw new Error(`This screen has no field for a command. ${WHERE}`);
  const start = screen.formatted ? screen.step(screen.fieldStart(inField), 1) : inField;
  if (isHidden(screen.field(start))) {
    throw new Error(`The cursor is in a password field. ${WHERE}`);
  }
  if (screen.restOfField(start) < glyphs.flat().length) {
    throw new Error(`The field at the cursor is too short for the IND$FILE command. ${WHERE}`);
  }
  return { command, start: positionOf(screen, start), length: screen.restOfField(start) };
}

/** Throws, and types nothing, where the command has no place. */
export function typeCommand(session: EngineSession, request: TransferRequest): void {
  const { command, start } = placeOfCommand(session, request);
  const operator = new Operator(session);
  operator.moveCursor(offsetOf(session.device.screen, start));
  operator.press('EraseEOF');
  if (operator.type(command) !== 'ok') throw new Error(`The field refused the IND$FILE command. ${WHERE}`);
}
