import fc from 'fast-check';
import {
  addressIn,
  firstScreen,
  hostRecord,
  randomDoubleByteSession,
} from '../../../../tests/support/random-streams.ts';
import { Command, Order } from '../codes.ts';
import { KEYS } from '../index.ts';
import { DataType, DO, DONT, IAC, TelnetOption, WILL, WONT } from '../telnet/codes.ts';
import { frameRecord, frameSubnegotiation } from '../telnet/framing.ts';
import { bindImage, structured } from './host.ts';

const CELLS = 24 * 80;
const oneOf = (values) => fc.constantFrom(...values);
const often = (weight, arbitrary) => ({ weight, arbitrary });
const byte = fc.nat(255);
const bytes = (element, maxLength) => fc.array(element, { maxLength, size: 'max' });

/** Bytes that mean something in a write: orders, shifts, attribute types and double-byte text. */
const meaningfulByte = fc.oneof(
  often(3, oneOf([...Object.values(Order), 0x0e, 0x0f, 0x00, 0x01, 0x02, 0x43, 0xf8, 0xc0, 0xfe, 0x40, 0x44, 0x81])),
  often(1, byte),
);

/** Cut short, or with a few bytes changed. */
const damaged = (source) =>
  fc.tuple(source, fc.option(fc.nat()), bytes(fc.tuple(fc.nat(), meaningfulByte), 3)).map(([isValid, cut, changes]) => {
    const copy = [...isValid];
    for (const [at, value] of changes) copy[at % (copy.length + 1)] = value;
    return cut % 2 ? copy.slice(0, cut % (copy.length + 1)) : copy;
  });

export const wellFormedScreen = firstScreen(CELLS);
export const doubleByteForm = randomDoubleByteSession(CELLS).map(([record]) => record);

const wellFormed = fc.oneof(
  wellFormedScreen,
  doubleByteForm,
  hostRecord(CELLS),
  oneOf(['01 ff 02', '01 ff 03 00 86', '03 80', '09 00 02 43'].map((field) => structured(field))),
);

/** A 3270 record: sound, nearly so, or noise after a command. */
export const anyRecord = fc.oneof(
  wellFormed,
  damaged(wellFormed),
  fc.tuple(oneOf(Object.values(Command)), bytes(meaningfulByte, 40)).map((parts) => parts.flat()),
);

const header = fc.tuple(oneOf([0, 0, 0, 0, ...Object.values(DataType)]), fc.nat(7), fc.nat(3), byte, byte);
const lineText = bytes(oneOf([...Buffer.from('ab \r\n\b\t\x07\x1b[;19HJK')]), 30);
const telnetMessage = fc
  .oneof(
    often(3, anyRecord.map(frameRecord)),
    often(
      5,
      fc
        .tuple(
          header,
          fc.oneof(anyRecord, anyRecord, damaged(fc.constant(bindImage([24, 80, 27, 132, 0x7f]))), lineText),
        )
        .map((parts) => frameRecord(parts.flat())),
    ),
    often(1, fc.tuple(fc.constant(IAC), oneOf([DO, DONT, WILL, WONT]), oneOf(Object.values(TelnetOption)))),
    often(
      1,
      fc
        .tuple(oneOf([TelnetOption.terminalType, TelnetOption.tn3270e]), bytes(fc.nat(8), 5))
        .map((parts) => frameSubnegotiation(...parts)),
    ),
    often(1, lineText),
  )
  .map((message) => [...message]);

/** A stretch of a Telnet stream: a message, a damaged one, or noise. */
export const anyStream = fc.oneof(
  often(8, telnetMessage),
  often(1, damaged(telnetMessage)),
  often(1, bytes(fc.oneof(byte, fc.integer({ min: 0xef, max: IAC })), 12)),
);

/** The name of a key, text to type, or an address to click on. */
export const keystroke = fc.oneof(
  often(4, oneOf(KEYS.filter((key) => !/^P[FA]\d/.test(key)))),
  often(3, oneOf(['Home', 'Right', 'Tab', 'Insert', 'Reset'])),
  often(4, oneOf(['A', '7 _', 'あ', '国あ', 'Aあ', '┌'])),
  often(2, addressIn(CELLS)),
);
