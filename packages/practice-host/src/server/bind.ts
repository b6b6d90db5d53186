import { DEFAULT_SIZE } from '@greenroom/tn3270/wire';
import type { PrintForm } from './application.ts';
import type { Device } from './device.ts';
import { encodeText } from './ebcdic.ts';

/** How a BIND states the screen sizes, in its byte 24. */
const SizeRule = { askByQuery: 0x03, defaultOnly: 0x7e, defaultAndAlternate: 0x7f } as const;
const TAKES_QUERY = 0x80;

/** The one byte of an UNBIND for a session that ends normally. */
export const NORMAL_UNBIND = [0x01];

/** The BIND request of an LU type 2 session. */
export function bindImage(application: string, device: Device): number[] {
  return bind(application, [0x02, device.extended ? TAKES_QUERY : 0, 0, 0, 0, 0, ...screenSizes(device)]);
}

/** The BIND request of an LU type 1 or 3 session, with the printer's defaults. */
export function printerBindImage(application: string, form: PrintForm): number[] {
  return bind(application, [form === 'scs' ? 0x01 : 0x03, ...Array<number>(10).fill(0)]);
}

/** `presentation` is the LU type and the ten bytes that go with it (IBM's SNA Formats, GA27-3136). */
function bind(application: string, presentation: number[]): number[] {
  return [
    ...[0x31, 0x01], // BIND, not negotiable
    ...[0x03, 0x03, 0xb1, 0x90, 0x30, 0x80], // FM and TS profile 3: brackets, half-duplex flip-flop
    ...[0x00, 0x00, 0x87, 0xf8, 0x00, 0x00], // No pacing; request units of 1,024 bytes in and 3,840 out
    ...presentation,
    ...[0x00, 0x00], // No cryptography
    ...[application.length, ...encodeText(application)],
    0x00, // No user data
  ];
}

function screenSizes({ alternateSize }: Device): number[] {
  const { rows, columns } = DEFAULT_SIZE;
  if (!alternateSize) return [0, 0, 0, 0, SizeRule.askByQuery];
  if (alternateSize === DEFAULT_SIZE) return [rows, columns, 0, 0, SizeRule.defaultOnly];
  return [rows, columns, alternateSize.rows, alternateSize.columns, SizeRule.defaultAndAlternate];
}
