import { once } from 'node:events';
import {
  asciiText,
  DONT,
  DO,
  IAC,
  RejectReason,
  TelnetOption,
  TerminalTypeVerb,
  Tn3270eFunction,
  Tn3270eWord,
  WILL,
  WONT,
} from '@greenroom/tn3270/wire';
import { describe, expect, test } from 'vitest';
import { hostForTest, wireClient } from '../testing/wire-client.ts';
import { decodeText } from './ebcdic.ts';

const { deviceType, functions, is, reason, reject, request } = Tn3270eWord;
const { bindImage, responses, sysreq, scsControlCodes } = Tn3270eFunction;
const TYPE = 'IBM-3278-2-E';
const PRINTER = 'IBM-3287-1';

async function askingClient(host) {
  const client = wireClient(host);
  await client.acceptTn3270e();
  return client;
}

describe('TN3270E', () => {
  test.each([
    ['an unknown LU', [TYPE, 'NOSUCH'], RejectReason.invalidName],
    ['a type that is no 3270 display', ['VT100'], RejectReason.invalidDeviceType],
    ['a terminal that asks to be associated', [TYPE, 'TERM0001', Tn3270eWord.associate], RejectReason.invalidAssociate],
    ['a terminal that asks for a printer', [TYPE, 'PRINTER1'], RejectReason.typeNameError],
    ['a printer that asks for a pool of terminals', [PRINTER, 'harbour'], RejectReason.typeNameError],
    ['the partner of an unknown LU', [PRINTER, 'NOSUCH', Tn3270eWord.associate], RejectReason.invalidName],
    ['the partner of a printer', [PRINTER, 'PRINTER1', Tn3270eWord.associate], RejectReason.invalidAssociate],
  ])('The host rejects %s, and the client may ask again', async (_, asked, code) => {
    const client = await askingClient(await hostForTest());
    expect(await client.askForDevice(...asked)).toEqual([deviceType, reject, reason, code]);
    expect(asciiText(await client.askForDevice(TYPE))).toBe(`${TYPE}TERM0001`);
  });

  test('An LU is in use until its connection ends', async () => {
    const host = await hostForTest();
    const [first, second] = [await askingClient(host), await askingClient(host)];
    await first.askForDevice(TYPE, 'TERM0042');
    expect(await second.askForDevice(TYPE, 'TERM0042')).toEqual([deviceType, reject, reason, RejectReason.deviceInUse]);
    await once(first.socket.end(), 'close');
    expect(asciiText(await second.askForDevice(TYPE, 'TERM0042'))).toBe(`${TYPE}TERM0042`);
  });

  test('A fixed terminal has no partner printer', async () => {
    const host = await hostForTest();
    await (await askingClient(host)).askForDevice(TYPE, 'F099J001');
    const answer = await (await askingClient(host)).askForDevice(PRINTER, 'F099J001', Tn3270eWord.associate);
    expect(answer).toEqual([deviceType, reject, reason, RejectReason.unsupportedRequest]);
  });

  test('A printer that takes no form of print data loses TN3270E', async () => {
    const client = await askingClient(await hostForTest());
    await client.askForDevice(PRINTER);
    expect(await client.askForFunctions([responses])).toEqual([DONT, TelnetOption.tn3270e]);
  });

  test('A client holds one LU however often it asks', async () => {
    const client = await askingClient(await hostForTest());
    await client.askForDevice(TYPE);
    expect(asciiText(await client.askForDevice(TYPE))).toBe(`${TYPE}TERM0001`);
  });

  test.each([
    [
      [bindImage, responses, sysreq],
      [is, bindImage, responses, sysreq],
    ],
    [[], [is]],
    [
      [bindImage, scsControlCodes, 99],
      [request, bindImage],
    ],
    [
      [responses, sysreq],
      [request, responses],
    ],
  ])('Functions %j get the answer %j', async (asked, answer) => {
    const client = await askingClient(await hostForTest());
    await client.askForDevice(TYPE);
    expect(await client.askForFunctions(asked)).toEqual([functions, ...answer]);
  });

  test('The session starts when the client accepts a shorter list of functions', async () => {
    const client = await askingClient(await hostForTest());
    await client.askForDevice(TYPE);
    await client.askForFunctions([responses, scsControlCodes]);
    expect(decodeText(Uint8Array.from(await client.askForFunctions([responses], is)))).toContain('SIGN ON');
  });

  test('Options that a 3270 has no use for are refused', async () => {
    const client = await askingClient(await hostForTest());
    client.send(IAC, DO, TelnetOption.echo, IAC, WILL, 31);
    expect([await client.next(), await client.next()]).toEqual([
      [WONT, TelnetOption.echo],
      [DONT, 31],
    ]);
  });
});

describe('Plain TN3270', () => {
  test('type@LU gets that LU', async () => {
    const client = wireClient(await hostForTest());
    await client.negotiateTn3270('IBM-3279-2-E@TERM0701');
    expect(decodeText(Uint8Array.from(await client.next()))).toContain('TERM0701');
  });

  test.each([
    ['xterm-256color', 'It needs a 3270 terminal'],
    [`${TYPE}@NOSUCH`, 'It has no LU of that name'],
    [`${TYPE}@TERM0001`, 'is in use'],
  ])('A client that has only %s to offer is told: %s', async (type, sentence) => {
    const host = await hostForTest();
    await wireClient(host).negotiateTn3270(TYPE);
    const client = wireClient(host);
    await client.declineTn3270e();
    client.sendType(type);
    expect(await client.next()).toEqual([TerminalTypeVerb.send]);
    client.sendType(type);
    expect(await client.textBeforeClose()).toContain(sentence);
  });

  test.each([
    ['refuses every option', [IAC, WONT, TelnetOption.tn3270e, IAC, WONT, TelnetOption.terminalType]],
    ['just sends text', [...Buffer.from('GET / HTTP/1.1\r\n\r\n')]],
  ])('A client that %s is told what this host is', async (_, bytes) => {
    const client = wireClient(await hostForTest());
    client.send(...bytes);
    expect(await client.textBeforeClose()).toMatch(/^This is the Greenroom practice host\.It needs a 3270 terminal/);
  });
});
