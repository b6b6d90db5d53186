import {
  ABORT_OUTPUT,
  AID_CODES,
  BREAK,
  Command,
  DataType,
  HEADER_LENGTH,
  EOR,
  IAC,
  INTERRUPT_PROCESS,
  ResponseWanted,
  TelnetOption,
  Tn3270eFunction,
  WILL,
  WONT,
} from '@greenroom/tn3270/wire';
import { expect, test } from 'vitest';
import { hostForTest, wireClient } from '../testing/wire-client.ts';
import { decodeText, encodeText } from './ebcdic.ts';

const { bindImage, responses, sysreq } = Tn3270eFunction;
const header = (type: number) => [type, 0, 0, 0, 0];
const nextText = async (client) => decodeText(Uint8Array.from(await client.next()));

async function session(functions: number[], type?: string) {
  const client = wireClient(await hostForTest());
  await client.negotiateTn3270e(functions, type);
  return client;
}

test.each([
  ['IBM-3278-2-E', [24, 80, 0, 0, 0x7e]],
  ['IBM-3278-3', [24, 80, 32, 80, 0x7f]],
  ['IBM-3279-4-E', [24, 80, 43, 80, 0x7f]],
  ['IBM-3278-5-E', [24, 80, 27, 132, 0x7f]],
  ['IBM-DYNAMIC', [0, 0, 0, 0, 0x03]],
])('The BIND for an %s states its sizes and the application', async (type, sizes) => {
  const record = await (await session([bindImage], type)).next();
  const bind = record.slice(HEADER_LENGTH);
  expect(record[0]).toBe(DataType.bindImage);
  expect(bind.slice(20, 25)).toEqual(sizes);
  expect(decodeText(Uint8Array.from(bind.slice(28, 28 + bind[27])))).toBe('HARBOUR');
});

test('With RESPONSES, screens are numbered and a request for a response gets one', async () => {
  const client = await session([responses]);
  expect((await client.next()).slice(0, HEADER_LENGTH)).toEqual([DataType.data3270, 0, ResponseWanted.onError, 0, 0]);
  client.sendRecord(DataType.data3270, 0, ResponseWanted.always, 1, 0xff, AID_CODES.Clear);
  expect(await client.next()).toEqual([DataType.response, 0, 0, 1, 0xff, 0]);
  expect((await client.next()).slice(0, HEADER_LENGTH)).toEqual([DataType.data3270, 0, ResponseWanted.onError, 0, 1]);
});

test('SysReq does nothing where it was not agreed', async () => {
  const client = await session([]);
  await client.next();
  client.send(IAC, ABORT_OUTPUT);
  client.sendRecord(...header(DataType.data3270), AID_CODES.PA1);
  expect((await client.next()).slice(0, HEADER_LENGTH + 1)).toEqual([...header(DataType.data3270), Command.write]);
});

test('Attn inside a record waits for the end of that record', async () => {
  const client = await session([]);
  await client.next();
  client.send(...header(DataType.data3270), IAC, INTERRUPT_PROCESS, AID_CODES.PA1, IAC, EOR);
  expect(await nextText(client)).toContain('PA1 is not active');
  expect(await nextText(client)).toContain('Interrupted');
});

test('In plain TN3270 a PA1 and a Break are one Attn, and a PA1 alone is answered', async () => {
  const client = wireClient(await hostForTest());
  await client.negotiateTn3270('IBM-3278-2');
  await client.next();
  client.send(AID_CODES.PA1, IAC, EOR, IAC, BREAK);
  expect(await nextText(client)).toContain('Interrupted');
  client.sendRecord(AID_CODES.PA1);
  expect(await nextText(client)).toContain('PA1 is not active');
});

test('Line-mode text is answered with the screen, and BINARY may be turned off without harm', async () => {
  const client = await session([]);
  await client.next();
  client.send(IAC, WILL, TelnetOption.binary, IAC, WONT, TelnetOption.binary);
  for (let answers = 0; answers < 2; answers++) await client.next();
  client.sendRecord(...header(DataType.nvt), 0x41);
  expect(await nextText(client)).toContain('SIGN ON');
});

test('LOGOFF at the SSCP unbinds, and a second LOGOFF disconnects', async () => {
  const client = await session([bindImage, sysreq]);
  client.send(IAC, ABORT_OUTPUT);
  client.sendRecord(...header(DataType.sscpLu), ...encodeText('logoff'));
  const types = [];
  for (let count = 0; count < 5; count++) types.push((await client.next())[0]);
  expect(types).toEqual([DataType.bindImage, DataType.data3270, DataType.sscpLu, DataType.unbind, DataType.sscpLu]);
  client.sendRecord(...header(DataType.sscpLu), ...encodeText('LOGOFF'));
  expect(await client.textBeforeClose()).toBe('');
});
