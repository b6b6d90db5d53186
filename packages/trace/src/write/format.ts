import type { EngineSession } from '@greenroom/tn3270/internal';
import { byteLines } from '../byte-lines.ts';
import type { TraceEntry } from '../inspect/inspect.ts';
import { escaped } from '../inspect/words.ts';

const digits = (number: number, length = 2): string => String(number).padStart(length, '0');

/** Local time, as x3270 writes it: 20260314.092653.589. */
function timeStamp(time: number): string {
  const date = new Date(time);
  const day = `${date.getFullYear()}${digits(date.getMonth() + 1)}${digits(date.getDate())}`;
  const clock = digits(date.getHours()) + digits(date.getMinutes()) + digits(date.getSeconds());
  return `${day}.${clock}.${digits(date.getMilliseconds(), 3)}`;
}

export function timeZoneOf(time: number): string {
  const minutes = -new Date(time).getTimezoneOffset();
  const size = Math.abs(minutes);
  return `UTC${minutes < 0 ? '-' : '+'}${digits(Math.floor(size / 60))}:${digits(size % 60)}`;
}

export const eventLine = (time: number, text: string): string => `${timeStamp(time)} ${escaped(text)}\n`;

export function modelLine({ identity, device }: EngineSession): string {
  const { size, color, codePage } = device.profile;
  const emulation = `${color ? 'color' : 'monochrome'} emulation`;
  return ` Model ${identity.terminalType}, ${size.rows} rows x ${size.columns} cols, ${emulation}, code page ${codePage.name}\n`;
}

/** Words are indented, so that only a line of bytes ever starts with < or >. */
export function entryLines(time: number, { from, bytes, title, details, fault }: TraceEntry): string {
  const words = [...details, ...(fault ? [`Rejected: ${fault}`] : [])].map((line) => `    ${line}\n`);
  return eventLine(time, `${from === 'host' ? 'RCVD' : 'SENT'} ${title}`) + byteLines(from, bytes) + words.join('');
}
