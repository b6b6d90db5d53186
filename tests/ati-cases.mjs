// Runs a file of ATI cases against the built package: node tests/ati-cases.mjs FILE
// The file has `screen`, a host's record in hex, and `cases`, each a call and what it must give on that screen.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import * as library from 'greenroom/ati';

const NEGOTIATION = 'fffd18fffa1801fff0fffd19fffb19fffd00fffb00';
const RESTORE_KEYBOARD = 'f1c2';
const END_OF_RECORD = 'ffef';
/** In hex with a blank after each byte: a subnegotiation, or DO, DONT, WILL or WONT. */
const TELNET_COMMAND = /ff fa .*?ff f0 |ff f[b-e] .. /g;

const { screen, cases } = JSON.parse(readFileSync(process.argv[2], 'utf8'));

const recordsIn = (bytes) =>
  bytes
    .toString('hex')
    .replace(/../g, '$& ')
    .replace(TELNET_COMMAND, '')
    .split('ff ef ')
    .slice(0, -1)
    .map((record) => record.replaceAll(' ', ''));

/** Shows the screen and answers every key. Gives the terminal's records when it has hung up. */
async function serve(socket) {
  let received = Buffer.alloc(0);
  socket.write(NEGOTIATION + screen + END_OF_RECORD, 'hex');
  socket.on('data', (chunk) => {
    const answered = recordsIn(received).length;
    received = Buffer.concat([received, chunk]);
    socket.write((RESTORE_KEYBOARD + END_OF_RECORD).repeat(recordsIn(received).length - answered), 'hex');
  });
  await new Promise((resolve) => socket.on('error', () => {}).on('close', resolve));
  return recordsIn(received);
}

const server = createServer({ noDelay: true }).listen(0, '127.0.0.1');
await once(server, 'listening');

async function outcomeOf({ call, args, wc }) {
  const values = [...args.map((value) => (value.const ? library[value.const] : value)), ...(wc ? [{ wc }] : [])];
  if (!['scrhas', 'extract', 'send'].includes(call)) return { result: library[call](...values) };

  const sent = once(server, 'connection').then(([socket]) => serve(socket));
  const ati = new library.Ati();
  await ati.set('SESSION_HOST', `127.0.0.1:${server.address().port}`);
  await ati.set('SESSION_SSL', 0);
  if ((await ati.set('SESSION', 'CASE')) !== 0) throw ati.ses_exc;
  await ati.wait(30, () => ati.keylock === '0');
  const result = await ati[call](...values);
  const state = { result, rc: ati.rc, hit: [ati.hitrow, ati.hitcol], cursor: [ati.currow, ati.curcol] };
  await ati.drop('SESSION');
  return { ...state, sent: await sent };
}

let failures = 0;
for (const expected of cases) {
  const outcome = await outcomeOf(expected);
  const wrong = ['result', 'rc', 'hit', 'cursor', 'sent'].filter(
    (name) => name in expected && !isDeepStrictEqual(outcome[name], expected[name]),
  );
  if (wrong.length === 0) continue;
  failures++;
  console.error(`Wrong ${wrong.join(', ')}: ${JSON.stringify(expected)} gave ${JSON.stringify(outcome)}`);
}
server.close();
console.log(`${cases.length - failures} of ${cases.length} ATI cases hold.`);
process.exitCode = failures > 0 || cases.length === 0 ? 1 : 0;
