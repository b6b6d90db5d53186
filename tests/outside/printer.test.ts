import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { startPracticeHost } from '@greenroom/practice-host';
import { linesOf, Terminal } from '@greenroom/tn3270';
import { Printer } from '@greenroom/tn3270/printer';
import { ABORT_OUTPUT, DataType, frameRecord, IAC } from '@greenroom/tn3270/wire';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { END_OF_JOB, NEGOTIATION, watchedPrinter } from '../../packages/tn3270/src/printer/testing/print-host.ts';
import { PLAIN_NEGOTIATION, plainRecord } from '../../packages/tn3270/src/printer/testing/print-host.ts';
import { printerBindImage } from '../../packages/practice-host/src/server/bind.ts';
import { describeWith } from '../support/describe-with.ts';
import { formattedJob, scsJob, unformattedJob } from '../support/random-jobs.ts';
import { listen } from '../support/servers.ts';

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

/** Gives a function that returns the jobs so far. */
function startPr3287(...args) {
  const child = spawn('pr3287', ['-codepage', 'cp037', '-command', "cat; printf '\\001'", ...args], {
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => void child.kill());
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
  return { closed: once(child, 'close'), jobs: () => output.split('\x01').slice(0, -1) };
}

function dial(port) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  return { socket, send: (bytes) => void socket.write(bytes) };
}

function startOurs(port, options) {
  const line = dial(port);
  const seen = { socket: line.socket, jobs: [], answer: undefined };
  const answered = (answer) => (seen.answer = answer);
  const printer = new Printer(options, line, {
    ready: answered,
    refused: answered,
    job: ({ text }) => seen.jobs.push(text),
  });
  line.socket.on('data', (bytes) => printer.receive(bytes));
  return seen;
}

/** A practice host, and TERM0001 at the confirmation of an order for a customer with accents in its name. */
async function confirmedOrder() {
  const host = await startPracticeHost();
  onTestFinished(() => host.close());
  const terminal = new Terminal();
  const line = dial(host.port);
  terminal.attach(line);
  line.socket.on('data', (bytes) => terminal.receive(bytes));
  const screen = () => linesOf(terminal.image()).join('\n');
  const press = async (key) => {
    terminal.press(key);
    await until(() => expect(terminal.status.lock).toBeFalsy());
    return screen();
  };
  await until(() => expect(screen()).toContain('SIGN ON'));
  for (const fields of [['DEMO', 'tide4table'], ['1'], ['1002', 'ROPE-12', '12']]) {
    for (const [index, text] of fields.entries()) {
      // A full field moves on by itself.
      if (index > 0 && terminal.image().cursor.column > (fields[0] === '1002' ? 18 : 22)) terminal.press('Tab');
      terminal.type(text);
    }
    await press('Enter');
  }
  return { port: host.port, press, socket: line.socket };
}

describeWith('pr3287', 'Printing, compared with pr3287', () => {
  test.each([
    ['SCS jobs with a page length', 'scs', scsJob(true), []],
    ['SCS jobs on endless paper', 'scs', scsJob(false), ['-ffthru']],
    ['unformatted LU 3 jobs', 'lu3', unformattedJob, []],
    ['formatted LU 3 jobs', 'lu3', formattedJob, []],
  ])('Random %s print the same', { timeout: 120_000 }, async (_, form, job, flags) => {
    const bind = [...frameRecord([DataType.bindImage, 0, 0, 0, 0, ...printerBindImage('TEST', form)])];
    const unbind = [...frameRecord([DataType.unbind, 0, 0, 0, 0, 1])];
    const jobs = fc.sample(job, Math.min(Math.ceil(fc.readConfigureGlobal().numRuns / 3), 2000));
    const stream = [NEGOTIATION, ...jobs.flatMap((records) => [bind, ...records, END_OF_JOB, unbind])].flat();
    const host = await listen((socket) => socket.resume().end(Uint8Array.from(stream)));
    onTestFinished(() => host.close());
    const theirs = startPr3287(...flags, `127.0.0.1:${host.port}`);
    const ours = watchedPrinter();
    ours.receive(stream);
    await theirs.closed;
    const expected = theirs.jobs();
    expect([ours.jobs.length, expected.length]).toEqual([jobs.length, jobs.length]);
    for (const [index, { text }] of ours.jobs.entries()) {
      expect(text, Buffer.from(jobs[index].flat()).toString('hex')).toBe(expected[index]);
    }
  });

  test('Without TN3270E, both answer each record with the same status, and end a job at Abort Output', async () => {
    const [NEW_LINE, END_OF_MESSAGE] = [0x15, 0x19];
    const stream = [
      PLAIN_NEGOTIATION,
      plainRecord(0xf1, 0xc8, 'LU 3', NEW_LINE, END_OF_MESSAGE),
      [IAC, ABORT_OUTPUT],
      plainRecord(),
      plainRecord(0x99),
      plainRecord(0xf5, 0xc8, 'SECOND', NEW_LINE, END_OF_MESSAGE),
      plainRecord(0xf1, 0xc8, 'GOES ON', NEW_LINE, END_OF_MESSAGE),
      [IAC, ABORT_OUTPUT],
    ].flat();
    const heard = [];
    const host = await listen((socket) =>
      socket.on('data', (bytes) => heard.push(...bytes)).end(Uint8Array.from(stream)),
    );
    onTestFinished(() => host.close());
    const theirs = startPr3287(`127.0.0.1:${host.port}`);
    const ours = watchedPrinter();
    ours.receive(stream);
    await theirs.closed;
    const statusesIn = (bytes) =>
      Buffer.from(bytes)
        .toString('hex')
        .match(/016cd9....ffef/g);
    await until(() => expect(statusesIn(heard)).toHaveLength(4));
    expect(statusesIn(ours.sent.flat())).toEqual(statusesIn(heard));
    expect(ours.jobs.map(({ text }) => text)).toEqual(theirs.jobs());
    expect(theirs.jobs()).toEqual(['LU 3\n', 'SECOND\nGOES ON\n']);
  });

  test.each([
    ['associated', 'PRNT0001', { associate: 'TERM0001' }, ['-assoc', 'TERM0001'], ''],
    ['named', 'PRINTER2', { lu: 'PRINTER2' }, [], 'PRINTER2@'],
  ])(
    "The practice host's order prints the same in both forms, %s",
    { timeout: 60_000 },
    async (_, lu, options, flags, prefix) => {
      const { port, press } = await confirmedOrder();
      expect(await press('PF6')).toContain('HS311E No printer');

      const ours = startOurs(port, options);
      await until(() => expect(ours.answer).toBe(lu));
      await until(async () => expect(await press('PF6')).toContain(`sent to printer ${lu}`));
      await press('PF9');
      await until(() => expect(ours.jobs).toHaveLength(2));
      await once(ours.socket.end(), 'close');

      const theirs = startPr3287(...flags, `${prefix}127.0.0.1:${port}`);
      await until(async () => expect(await press('PF6')).toContain(`sent to printer ${lu}`));
      await press('PF9');
      await until(() => expect(theirs.jobs()).toEqual(ours.jobs));
      expect(ours.jobs[0]).toMatch(/ORDER 100001\n[^]*Ålesund[^]*ROPE-12/);
      expect(ours.jobs[1]).toBe(ours.jobs[0]);
    },
  );
});

test(
  'The practice host refuses a printer with the reason, and drops a partner with its terminal',
  { timeout: 60_000 },
  async () => {
    const { port, socket } = await confirmedOrder();
    const partner = startOurs(port, { associate: 'term0001' });
    await until(() => expect(partner.answer).toBe('PRNT0001'));
    for (const [options, reason] of [
      [{ associate: 'TERM0001' }, 'in use'],
      [{ associate: 'TERM0002' }, 'no printer for this terminal'],
      [{ lu: 'PRNT0001' }, 'belongs to a terminal'],
      [{ lu: 'TERM0001' }, 'not a printer'],
      [{ lu: 'NOSUCH' }, 'does not know'],
      [{}, 'PRINTER1'],
    ]) {
      const printer = startOurs(port, options);
      await until(() => expect(printer.answer).toContain(reason));
    }
    socket.end();
    await once(partner.socket, 'close');
  },
);
