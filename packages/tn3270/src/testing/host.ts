import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { RecordBuilder } from '../datastream/record-builder.ts';
import { DataType, DO, DONT, IAC, SB, TelnetOption, Tn3270eFunction, Tn3270eWord } from '../telnet/codes.ts';
import { ResponseWanted, WILL, WONT } from '../telnet/codes.ts';
import { asciiBytes, frameRecord, frameSubnegotiation } from '../telnet/framing.ts';

const VERBS = { DO, DONT, WILL, WONT };
const nameOf = (codes, code) => Object.keys(codes).find((name) => codes[name] === code) ?? String(code);

export const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
export const ebcdic = (text) => hex(Array.from(text, (character) => DEFAULT_CODE_PAGE.encode(character)));

/** Takes a builder, hex or bytes. */
export function bytesOf(data) {
  if (data instanceof RecordBuilder) return data.build();
  return Uint8Array.from(typeof data === 'string' ? Buffer.from(data.replaceAll(' ', ''), 'hex') : data);
}

/** A Write Structured Field record. Each field is given in hex, without its length. */
export const structured = (...fields) => [
  0xf3,
  ...fields.map(bytesOf).flatMap((field) => [(field.length + 2) >> 8, (field.length + 2) & 0xff, ...field]),
];

/** A BIND for LU type 2. `sizes` is the default rows and columns, the alternate ones, and the code that picks. */
export function bindImage(sizes = [0, 0, 0, 0, 0x03], application = 'TSO') {
  const start = bytesOf('31 01 03 03 b1 90 30 80 00 00 87 f8 87 00 02 80 00 00 00 00');
  return [...start, ...sizes, 0, 0, application.length, ...bytesOf(ebcdic(application)), 0];
}

/** Words and functions read as their names in `Tn3270eWord` and `Tn3270eFunction`, and the rest as ASCII. */
function describeSubnegotiation(option, data) {
  if (option === TelnetOption.terminalType) return `terminalType is ${String.fromCharCode(...data.slice(1))}`;
  if (option === TelnetOption.newEnviron) {
    const words = data.slice(1).map((byte) => [' VAR ', '=', '\\', ' USERVAR '][byte] ?? String.fromCharCode(byte));
    return `environment is${words.join('')}`;
  }
  const [subject, verb, ...operands] = data;
  const rest =
    subject === Tn3270eWord.functions
      ? operands.map((code) => nameOf(Tn3270eFunction, code))
      : [String.fromCharCode(...operands).replace('\x01', ' connect ')];
  return [nameOf(Tn3270eWord, subject), nameOf(Tn3270eWord, verb), ...rest].join(' ');
}

function describe(bytes) {
  if (hex(bytes.slice(-2)) === 'ff ef') return hex(bytes.slice(0, -2)).replaceAll('ff ff', 'ff');
  if (bytes[0] !== IAC || bytes[1] === IAC) return String.fromCharCode(...bytes);
  if (bytes[1] === SB) return describeSubnegotiation(bytes[2], [...bytes.slice(3, -2)]);
  return bytes.length === 2 ? hex(bytes) : `${nameOf(VERBS, bytes[1])} ${nameOf(TelnetOption, bytes[2])}`;
}

/** The host's end of a connection, in the same process. It says only what a test tells it to. */
export class Host {
  /** Whether `send` puts a TN3270E header on its records. */
  extended = false;
  /** Called with each message from the terminal, while the terminal is sending it. */
  onMessage;
  #terminal;
  #heard = [];

  constructor(terminal) {
    this.#terminal = terminal;
    terminal.attach({
      send: (bytes) => {
        this.#heard.push(describe(bytes));
        this.onMessage?.(describe(bytes));
      },
    });
  }

  /** What the terminal has sent since the last call: records in hex, negotiation in words, and line-mode text. */
  heard() {
    return this.#heard.splice(0);
  }

  write(data) {
    this.#terminal.receive(bytesOf(data));
    return this;
  }

  print(text) {
    return this.write(Buffer.from(text, 'latin1'));
  }

  /** Takes such as 'DO binary'. */
  say(...commands) {
    for (const [verb, option] of commands.map((command) => command.split(' '))) {
      this.write([IAC, VERBS[verb], TelnetOption[option] ?? Number(option)]);
    }
    return this;
  }

  /** A TN3270E subnegotiation: the names of words, numbers, and any other text as ASCII. */
  tell(...parts) {
    const bytes = parts.flatMap((part) => (typeof part === 'number' ? part : (Tn3270eWord[part] ?? asciiBytes(part))));
    return this.write(frameSubnegotiation(TelnetOption.tn3270e, bytes));
  }

  askTerminalType() {
    return this.write(frameSubnegotiation(TelnetOption.terminalType, [1]));
  }

  /** The list is Latin-1 text, with 0 for VAR and 3 for USERVAR. */
  askEnvironment(list = '') {
    return this.write(frameSubnegotiation(TelnetOption.newEnviron, [1, ...Buffer.from(list, 'latin1')]));
  }

  send(record, { type = 'data3270', flags = 0, response = 'never', sequence = 0 } = {}) {
    const header = [DataType[type], flags, ResponseWanted[response], sequence >> 8, sequence & 0xff];
    return this.write(frameRecord([...(this.extended ? header : []), ...bytesOf(record)]));
  }

  bind(sizes?) {
    return this.send(bindImage(sizes), { type: 'bindImage' });
  }

  unbind() {
    return this.send('01', { type: 'unbind' });
  }

  sscp(text) {
    return this.send(text.split('\n').map(ebcdic).join(' 15 '), { type: 'sscpLu' });
  }

  agreeTn3270() {
    this.extended = false;
    this.say('DO terminalType').askTerminalType().say('DO endOfRecord', 'WILL endOfRecord', 'DO binary', 'WILL binary');
    this.heard();
    return this;
  }

  agreeTn3270e(functions = ['bindImage', 'responses', 'sysreq']) {
    this.extended = true;
    this.say('DO tn3270e').tell('send', 'deviceType').tell('deviceType', 'is', 'IBM-3278-2-E', 'connect', 'LU1');
    this.tell('functions', 'is', ...functions.map((name) => Tn3270eFunction[name]));
    this.heard();
    return this;
  }
}
