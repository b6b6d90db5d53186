// Prints the bytes that an open demo holds, for a script of as many images as the argument says.
import { openDemo, Player } from '@greenroom/demo';
import { longScript } from './long-script.ts';
import { memoryInUse } from './measure.ts';

const open = async (bytes: Uint8Array) => new Player(await openDemo(bytes));
// Node may keep a large decoded text outside the heap, and outside every buffer.
const inUse = () => {
  const held = memoryInUse();
  const { external, arrayBuffers } = process.memoryUsage();
  return held + external - arrayBuffers;
};

const bytes = longScript(Number(process.argv[2]));
// Held to the end: were its text freed in between, that would count in favour of the demo being measured.
const warmUp = await open(longScript(200));
const before = inUse();
const player = await open(bytes);
console.log(JSON.stringify({ held: inUse() - before, inUse: [bytes.length, warmUp.demo.title, player.demo.title] }));
