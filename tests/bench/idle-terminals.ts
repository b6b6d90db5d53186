// Prints the bytes that one connected terminal holds after it has shown some screens.
import { Terminal } from '@greenroom/tn3270';
import { frameRecord } from '@greenroom/tn3270/wire';
import { PLAIN_TN3270 } from '../support/scripted-host.ts';
import { memoryInUse } from './measure.ts';
import { applicationScreens } from './screens.ts';

const TERMINALS = 2000;
const stream = Buffer.concat([PLAIN_TN3270, ...applicationScreens().map(frameRecord)]);

function usedTerminal() {
  const terminal = new Terminal();
  terminal.attach({ send() {} });
  // In pieces, so that the buffer for records that span them counts too.
  for (let start = 0; start < stream.length; start += 1400) terminal.receive(stream.subarray(start, start + 1400));
  terminal.image();
  return terminal;
}

usedTerminal();
const before = memoryInUse();
const terminals = Array.from({ length: TERMINALS }, usedTerminal);
console.log((memoryInUse() - before) / terminals.length);
