// Plays the host of a recorded text upload in CUT mode to the built package: npx tsx tests/cut-capture.ts CAPTURE
// A capture has lines of hex, "<" from the host and ">" from the terminal. Each Enter must send the recorded bytes.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { cutDataIn, CutDecoder } from '@greenroom/tn3270/wire';
import { GREENROOM_S3270, startS3270 } from './support/s3270.ts';
import { listen } from './support/servers.ts';

/** Where the input field starts in a record, after the key, the cursor and the field's address. */
const INPUT_AT = 6;

const lines = readFileSync(process.argv[2], 'utf8').match(/^[<>] \w+/gm)!;
const linesFrom = (side: string) => lines.filter((line) => line[0] === side).map((line) => line.slice(2));
const isEnter = (record: string) => record.startsWith('7d');
const inputOf = (record: string) => [...Buffer.from(record, 'hex').subarray(INPUT_AT, -2)];

// The last Enter logs off.
const recorded = linesFrom('>').filter(isEnter).slice(0, -1);
const file = new CutDecoder().decode(recorded.flatMap((record) => cutDataIn(inputOf(record)) ?? []))!;
assert.match(Buffer.from(file).toString('latin1'), /^([ -\xff]*\r\n)+$/);
const command = inputOf(recorded[0]).map((code) => DEFAULT_CODE_PAGE.decode(code));
const hostFile = /PUT (.*) \(/.exec(command.join(''))![1];

const sent: string[] = [];
const host = await listen((socket) => {
  const [negotiation, ...writes] = linesFrom('<');
  let received = '';
  socket.write(negotiation + writes.shift(), 'hex');
  socket.on('data', (chunk) => {
    received += chunk.toString('hex').replace(/../g, '$& ');
    const records = received.replace(/ff fa .*?ff f0 |ff f[b-e] .. /g, '').split('ff ef ');
    for (const record of records.slice(sent.length, -1)) {
      sent.push(`${record.replaceAll(' ', '')}ffef`);
      socket.write(writes.shift() ?? '', 'hex');
    }
  });
});

const folder = mkdtempSync(join(tmpdir(), 'greenroom-cut-'));
const s3270 = startS3270(['-model', '2'], GREENROOM_S3270);
try {
  const path = join(folder, 'file');
  writeFileSync(path, file);
  const output = await s3270.run(
    `Connect(127.0.0.1:${host.port})`,
    'Wait(15,InputField)',
    `Transfer(Direction=send,Host=vm,Remap=no,"LocalFile=${path}","HostFile=${hostFile}")`,
  );
  assert.deepEqual(sent.filter(isEnter), recorded);
  console.log(`All ${recorded.length} records are the recorded ones. ${output.join('. ')}`);
} finally {
  await Promise.all([s3270.stop(), host.close()]);
  rmSync(folder, { recursive: true });
}
