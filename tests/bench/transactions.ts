// One run of automation.bench.ts, in a process of its own: transactions.ts DRIVER PORT SESSIONS TRANSACTIONS
import { startS3270 } from '../support/s3270.ts';
import { memoryInUse } from './measure.ts';

const { Ati, sesscmd } = await import(new URL('../../dist/ati.js', import.meta.url).href);

const [driver, port, ...counts] = process.argv.slice(2);
const [sessionCount, transactions] = counts.map(Number);

/** The same steps in each driver's words. The last two alternate, and each brings another screen. */
const SIGN_ON = {
  ati: 'DEMO[tab]practice[enter]',
  sesscmd: 'DEMO@Tpractice',
  s3270: 'String("DEMO\\tpractice") Enter()',
  title: 'MAIN MENU',
};
const STEPS = [
  { ati: 'CUST[enter]', sesscmd: 'CUST', s3270: 'String(CUST) Enter()', title: 'CUSTOMER LIST' },
  { ati: '[pf3]', sesscmd: '@3', s3270: 'PF(3)', title: 'MAIN MENU' },
];

interface Session {
  /** Whether the step brought its screen. */
  take(step: typeof SIGN_ON): Promise<boolean>;
  close(): Promise<void>;
}

async function openOurs(): Promise<Session> {
  const ati = new Ati();
  await ati.set('SESSION_HOST', '127.0.0.1');
  await ati.set('SESSION_PORT', port);
  await ati.set('SESSION_SSL', false);
  await ati.set('SESSION', 'A');
  if ((await ati.wait(30, () => ati.scrhas('SIGN ON'))) !== 1) throw new Error('A session got no first screen.');
  return {
    async take(step) {
      if (driver === 'sesscmd')
        return (await sesscmd(ati, `'${step.sesscmd}' SESSION(A)`)).lines[0].includes(step.title);
      await ati.send(step.ati);
      return (await ati.wait(30, () => ati.scrhas(step.title, [1, 1], 80))) === 1;
    },
    close: () => ati.drop('SESSION'),
  };
}

/** A step is one line, and so one round trip of the script protocol, which is s3270 at its best. */
async function openS3270(): Promise<Session> {
  const s3270 = startS3270(['-model', '3279-2', '-clear', 'unlockDelay']);
  await s3270.run(`Connect(127.0.0.1:${port})`, 'Wait(30,InputField)');
  return {
    take: async (step) => (await s3270.run(`${step.s3270} Ascii(0,0,80)`))[0].includes(step.title),
    close: s3270.stop,
  };
}

async function take(session: Session, step: typeof SIGN_ON): Promise<void> {
  if (!(await session.take(step))) throw new Error(`${driver} did not get to ${step.title}.`);
}

const memoryBefore = memoryInUse();
const sessions = await Promise.all(Array.from({ length: sessionCount }, driver === 's3270' ? openS3270 : openOurs));
await Promise.all(sessions.map((session) => take(session, SIGN_ON)));

const started = performance.now();
await Promise.all(
  sessions.map(async (session) => {
    for (let done = 0; done < transactions; done++) await take(session, STEPS[done % STEPS.length]);
  }),
);
const perSecond = (sessionCount * transactions * 1000) / (performance.now() - started);
const bytesEach = (memoryInUse() - memoryBefore) / sessionCount;

await Promise.all(sessions.map((session) => session.close()));
console.log(JSON.stringify({ perSecond, bytesEach }));
