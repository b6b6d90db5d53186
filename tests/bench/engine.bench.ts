import { frameRecord } from '@greenroom/tn3270/wire';
import { GREENROOM_S3270, startS3270 } from '../support/s3270.ts';
import { startScriptedHost } from '../support/scripted-host.ts';
import { count, inFreshProcess, inTurns, times } from './measure.ts';
import type { Finding } from './measure.ts';
import { applicationScreens } from './screens.ts';

const RECORDS = 90_000;
const IDLE_LIMIT_KB = 64;

const screens = applicationScreens().map(frameRecord);
const batch = Buffer.concat(Array(20).fill(screens).flat());
const lastScreens = new Set<string>();

/** A new process for each run, so that ours pays for compiling its hot path each time. */
async function recordsPerSecond(command?: string[]): Promise<number> {
  const host = await startScriptedHost();
  const emulator = startS3270(['-model', '3279-2', '-utf8'], command);
  try {
    const connected = emulator.run(`Connect(127.0.0.1:${host.port})`);
    await host.accept();
    host.write(screens[0]);
    await connected;
    await host.settle();
    const started = performance.now();
    for (let sent = 0; sent < RECORDS; sent += 20 * screens.length) host.write(batch);
    await host.settle();
    const seconds = (performance.now() - started) / 1000;
    lastScreens.add((await emulator.run('ReadBuffer(Ebcdic)')).join('\n'));
    return RECORDS / seconds;
  } finally {
    await emulator.stop();
    host.close();
  }
}

export default async function (): Promise<Finding[]> {
  const [ours, theirs] = await inTurns(5, [() => recordsPerSecond(GREENROOM_S3270), () => recordsPerSecond()]);
  if (lastScreens.size !== 1) throw new Error('The two emulators ended on different screens.');
  const idleKb = (await inFreshProcess(new URL('idle-terminals.ts', import.meta.url))) / 1024;
  return [
    {
      measure: 'Screens a second, against s3270',
      figures: `${count(ours)} and ${count(theirs)}, in records of ${count(batch.length / 20 / screens.length)} bytes on average`,
      result: times(ours / theirs),
      target: 'at least 10x',
      met: ours / theirs >= 10,
    },
    {
      measure: 'An idle 24x80 terminal',
      figures: 'heap and buffers, averaged over 2,000 terminals',
      result: `${idleKb.toFixed(1)} KB`,
      target: `under ${IDLE_LIMIT_KB} KB`,
      met: idleKb < IDLE_LIMIT_KB,
    },
  ];
}
