import type { Socket } from 'node:net';
import { DataType, frameRecord, RecordBuilder, Tn3270eFunction } from '@greenroom/tn3270/wire';
import { fromHex, tn3270e } from './scripted-host.ts';

const screenWith = (text: string) =>
  new RecordBuilder().label(1, 2, text).input(2, 2, { length: 8 }).cursor(2, 2).build();
const withHeader = (type: number, data: Iterable<number>) => frameRecord([type, 0, 0, 0, 0, ...data]);
const START_PLAIN = fromHex('fffd19 fffb19 fffd00 fffb00');

/** Calls `answer` once, with the first match in all that the terminal has sent, as Latin-1. */
function onceHeard(socket: Socket, pattern: RegExp, answer: (match: RegExpExecArray) => void): void {
  let heard = '';
  socket.on('data', function read(chunk) {
    const match = pattern.exec((heard += chunk.toString('latin1')));
    if (match) socket.off('data', read);
    if (match) answer(match);
  });
}

/* eslint-disable no-control-regex -- Telnet's codes are control characters. */
function answerCesn(socket: Socket, record: Uint8Array): void {
  onceHeard(socket, /\xc3\xc5\xe2\xd5\xff\xef/, () => socket.write(record));
}

function show(socket: Socket, record: Uint8Array, before: Uint8Array): void {
  socket.write(Buffer.concat([before, record]));
  answerCesn(socket, record);
}

/** Each works only with the switch that it is named after. Its screen says WELCOME, and comes again after CESN. */
export const DEMANDING_HOSTS = {
  terminalType(socket: Socket) {
    socket.write(fromHex('fffd18 fffa1801fff0'));
    onceHeard(socket, /\xff\xfa\x18\0(.*?)\xff\xf0/, ([, type]) => {
      if (type === 'IBM-3278-2-E') show(socket, frameRecord(screenWith('WELCOME')), START_PLAIN);
      else socket.end();
    });
  },

  deviceName(socket: Socket) {
    socket.write(
      Buffer.concat([fromHex('fffd18 fffa1801fff0 fffd27 fffa2701'), Buffer.from('\x03DEVNAME'), fromHex('fff0')]),
    );
    onceHeard(socket, /\x03DEVNAME(?:\x01(\w+))?\xff\xf0/, ([, name]) => {
      if (name) show(socket, frameRecord(screenWith(`WELCOME ${name}`)), START_PLAIN);
      else socket.end();
    });
  },

  /** It agrees to whatever is asked for but BIND-IMAGE, and never sets SEND-DATA. */
  contentionResolution(socket: Socket) {
    const agreement = tn3270e('');
    socket.write(agreement.subarray(0, agreement.lastIndexOf(fromHex('fffa2803'))));
    onceHeard(socket, /\xff\xfa\x28\x03\x07(.*?)\xff\xf0/s, ([, functions]) => {
      const isAsked = functions.includes(String.fromCharCode(Tn3270eFunction.contentionResolution));
      show(
        socket,
        withHeader(DataType.data3270, screenWith('WELCOME')),
        fromHex(`fffa280304 ${isAsked ? '05' : ''} fff0`),
      );
    });
  },

  /** It waits for CESN. */
  unlockOnBind(socket: Socket) {
    socket.write(Buffer.concat([tn3270e('0004'), withHeader(DataType.bindImage, [0x31])]));
    answerCesn(socket, withHeader(DataType.data3270, screenWith('WELCOME')));
  },
};
