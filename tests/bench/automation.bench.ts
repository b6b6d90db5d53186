import { BUILT_CLI } from '../support/serve.ts';
import { count, inFreshProcess, inTurns, times } from './measure.ts';
import type { Finding } from './measure.ts';
import { startServer } from './relay/processes.ts';

const TRANSACTIONS = 5000;
const SESSIONS = 500;
const TRANSACTIONS_EACH = 40;

export default async function (): Promise<Finding[]> {
  const host = await startServer(process.execPath, (port) => [BUILT_CLI, 'host', '--port', port]);
  const run = (driver: string, sessions: number, each: number) =>
    inFreshProcess(new URL('transactions.ts', import.meta.url), driver, ...[host.port, sessions, each].map(String));
  const speedOf = (driver: string) => async () => (await run(driver, 1, TRANSACTIONS)).perSecond;
  try {
    // The host compiles its own hot path first, so that no contender pays for that.
    await speedOf('ati')();
    const [ati, sesscmd, s3270] = await inTurns(5, ['ati', 'sesscmd', 's3270'].map(speedOf));
    const against = (name: string, ours: number): Finding => ({
      measure: `Transactions a second by ${name}, against s3270`,
      figures: `${count(ours)} and ${count(s3270)}`,
      result: times(ours / s3270),
      target: 'at least 1x',
      met: ours >= s3270,
    });
    // A session that fails to open, or gets a wrong screen, ends the run with an error.
    const crowd = await run('ati', SESSIONS, TRANSACTIONS_EACH);
    return [
      against('ATI', ati),
      against('SESSCMD', sesscmd),
      {
        measure: `${SESSIONS} sessions at once in one process`,
        figures: `${TRANSACTIONS_EACH} transactions each, all checked; ${count(crowd.bytesEach / 1024)} KB a session`,
        result: `${count(crowd.perSecond)} transactions a second`,
      },
    ];
  } finally {
    await host.stop();
  }
}
