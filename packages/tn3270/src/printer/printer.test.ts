import { loadCodePage } from '@greenroom/codepages';
import { describe, expect, test } from 'vitest';
import { Aid, Command, Ebcdic, Order } from '../codes.ts';
import {
  ABORT_OUTPUT,
  DataType,
  DO,
  IAC,
  RejectReason,
  TelnetOption,
  Tn3270eWord as Word,
  WONT,
} from '../telnet/codes.ts';
import { asciiBytes, asciiText, frameRecord, frameSubnegotiation } from '../telnet/framing.ts';
import { MAX_JOB_CHARACTERS } from './paper.ts';
import { Move, Scs, SetClass } from './scs-codes.ts';
import { bytesOf, END_OF_JOB, GREETING, lu3, NEGOTIATION, printed, record, scs, tell } from './testing/print-host.ts';
import { PLAIN_NEGOTIATION, plainRecord, watchedPrinter } from './testing/print-host.ts';

const { newLine: NL, formFeed: FF, endOfMedium: EM } = Ebcdic;
const UNFORMATTED = [Command.eraseWrite, 0xc8];
const FORTY_WIDE = [Command.eraseWrite, 0xd8];
const vertical = (...operands) => [Scs.set, SetClass.verticalFormat, operands.length + 1, operands];
const response = (kind, code) => [...frameRecord([DataType.response, 0, kind, 0, 7, code])];
const ASK_TYPE = [IAC, DO, TelnetOption.terminalType, ...frameSubnegotiation(TelnetOption.terminalType, [1])];

describe('Negotiation', () => {
  test.each([
    [{ lu: 'P1' }, [Word.connect, ...asciiBytes('P1')]],
    [{ associate: 'T1' }, [Word.associate, ...asciiBytes('T1')]],
    [{}, []],
  ])('A printer with %o asks for that', (options, words) => {
    const seen = watchedPrinter(options);
    seen.receive(NEGOTIATION);
    expect(seen.sent[1]).toEqual(tell(Word.deviceType, Word.request, ...asciiBytes('IBM-3287-1'), ...words));
    expect(seen.lu).toBe('P1');
  });

  test('A rejection is told with its cause', () => {
    const seen = watchedPrinter({ lu: 'P1' });
    seen.receive(GREETING, tell(Word.deviceType, Word.reject, Word.reason, RejectReason.deviceInUse));
    expect(seen.refusal).toMatch(/in use/);
  });

  test('A host that agrees to no form of print data loses TN3270E', () => {
    const seen = watchedPrinter();
    seen.receive(GREETING, tell(Word.deviceType, Word.is), tell(Word.functions, Word.is, 0, 2));
    expect(seen.sent.at(-1)).toEqual([IAC, WONT, TelnetOption.tn3270e]);
    expect(seen.refusal).toMatch(/neither SCS nor 3270/);
  });

  test('With RESPONSES the printer numbers its replies', () => {
    const seen = watchedPrinter();
    const query = lu3(Command.writeStructuredField, 0, 5, 1, 0xff, 2);
    seen.receive(NEGOTIATION, query, query);
    expect(seen.sent.filter(([type]) => type === DataType.data3270).map((reply) => reply[4])).toEqual([0, 1]);
  });

  test('An associated printer does not settle for any printer of a plain TN3270 host', () => {
    const seen = watchedPrinter({ associate: 'T1' });
    seen.receive(ASK_TYPE);
    expect(seen.refusal).toMatch(/cannot pair/);
    expect(asciiText(seen.sent.flat())).not.toContain('3287');
  });

  test('In plain TN3270 the LU follows the type, and a job lasts until it is ended from outside', () => {
    const seen = watchedPrinter({ lu: 'P1' });
    seen.receive(PLAIN_NEGOTIATION, plainRecord(UNFORMATTED, 'KEEL', EM));
    expect(asciiText(seen.sent[1])).toBe('IBM-3287-1@P1');
    expect(seen.jobs).toEqual([]);
    seen.printer.endJob();
    expect(seen.jobs).toMatchObject([{ text: 'KEEL\n' }]);
  });

  test('In plain TN3270 each record of LU 3 or LU 1 gets a status, and Abort Output ends the job', () => {
    const seen = watchedPrinter();
    seen.receive(PLAIN_NEGOTIATION);
    seen.sent.length = 0;
    seen.receive(plainRecord(UNFORMATTED, 'KEEL', NL, EM), plainRecord(0x00, 'MAST', NL));
    expect(seen.jobs).toEqual([]);
    seen.receive([IAC, ABORT_OUTPUT], plainRecord(0x99), plainRecord(UNFORMATTED, Order.setBufferAddress));
    expect(seen.jobs).toMatchObject([{ text: 'KEEL\nMAST\n' }]);
    expect(seen.sent.map((status) => Buffer.from(status).toString('hex'))).toEqual([
      '016cd90200ffef',
      '016cd90200ffef',
      '016cd90420ffef',
      '016cd90404ffef',
    ]);
  });

  test('In plain TN3270 an LU 3 record that waits in the buffer prints before the LU 1 record after it', () => {
    const seen = watchedPrinter();
    seen.receive(PLAIN_NEGOTIATION, plainRecord(UNFORMATTED, 'KEEL'), plainRecord(0x00, 'MAST'));
    seen.receive(plainRecord(UNFORMATTED, 'HELM', EM), [IAC, ABORT_OUTPUT]);
    expect(seen.jobs).toMatchObject([{ text: 'KEEL\nMAST\nHELM\n' }]);
  });
});

describe('Jobs', () => {
  test('End of job, UNBIND and closing each end a job, and an empty one is none', () => {
    const { receive, printer, jobs } = watchedPrinter();
    receive(NEGOTIATION, lu3(Command.write, 0xc3), END_OF_JOB, scs('A'), END_OF_JOB, scs('B'));
    receive(record(DataType.unbind, 1), scs('C'));
    printer.close();
    expect(jobs.map(({ text }) => text)).toEqual(['A\n', 'B\n', 'C\n']);
  });

  test('A good record is acknowledged, and a bad one is refused and noted on the job', () => {
    const { receive, sent, jobs } = watchedPrinter();
    receive(NEGOTIATION, scs('A', NL), lu3(Command.readBuffer), lu3(UNFORMATTED, 'B', Order.startField), END_OF_JOB);
    expect(sent.slice(-3)).toEqual([response(0, 0), response(1, 0), response(1, 2)]);
    expect(jobs).toMatchObject([
      {
        text: 'A\nB\n',
        warnings: [/command, X'F2'/, /middle of an order/].map((words) => expect.stringMatching(words)),
      },
    ]);
  });

  test('A query is answered', () => {
    const { receive, sent } = watchedPrinter();
    receive(NEGOTIATION, lu3(Command.writeStructuredField, 0, 5, 0x01, 0xff, 0x02));
    expect(sent.at(-2).slice(0, 6)).toEqual([DataType.data3270, 0, 0, 0, 0, Aid.structuredField]);
  });

  test('Past the limit a job is cut off and the host is told, and the next job is whole', () => {
    const { receive, sent, jobs } = watchedPrinter();
    receive(NEGOTIATION, scs(vertical(250), 'A', Array(40_000).fill(FF)), END_OF_JOB);
    expect(sent.at(-1)).toEqual(response(1, 2));
    receive(scs('B'), END_OF_JOB);
    expect(jobs[0].text.length).toBeLessThanOrEqual(MAX_JOB_CHARACTERS);
    expect(jobs.map(({ pages, warnings }) => [pages, warnings.length])).toEqual([
      [['A'], 1],
      [['B'], 0],
    ]);
  });

  test('A record that fills the buffer again and again is refused', () => {
    const job = printed([lu3(FORTY_WIDE, Array(2000).fill([Order.repeatToAddress, 0, 0, 0]))]);
    expect(job.warnings).toEqual([expect.stringMatching(/too much at once/)]);
  });

  test.each([
    ['273', [0x4a, 0xa1], 'Äß\n', 'Äß\n'],
    ['930', [0xc1, 0x0e, 0x45, 0x62, 0x45, 0x66, 0x0f, 0xc2], 'A日本B\n', 'A 日本 B\n'],
  ])('Code page %s is used in every form', async (name, text, inScs, inBuffer) => {
    const options = { codePage: await loadCodePage(name) };
    expect(printed([scs(text)], options).text).toBe(inScs);
    for (const form of [UNFORMATTED, FORTY_WIDE]) expect(printed([lu3(form, text)], options).text).toBe(inBuffer);
  });
});

describe('SCS', () => {
  const move = (kind, value) => [Scs.presentationPosition, kind, value];

  test.each([
    ['Form feeds around a job make no empty pages', [FF, 'A', FF, 'B', FF], ['A', 'B']],
    [
      'A page ends at its bottom margin',
      [vertical(4, 2, 3), ['A', 'B', 'C', 'D'].map((a) => [a, NL])],
      ['A\nB\nC', '\nD'],
    ],
    [
      'Positions move the print head',
      ['A', move(Move.toColumn, 4), 'B', move(Move.right, 1), move(Move.down, 1), 'C'],
      ['A  B\n     C'],
    ],
    ['A line above is on the next page', [move(Move.toLine, 3), 'A', move(Move.toLine, 2), 'B'], ['\n\nA', '\n B']],
    ['A channel is a vertical tab', [vertical(9, 1, 9, 3), 'A', Scs.verticalChannelSelect, 0x82, 'B'], ['A\n\n B']],
    ['Graphic Escape prints APL', [Scs.graphicEscape, 0xc5], ['┌']],
  ])('%s', (_, parts, pages) => {
    expect(printed([scs(parts)]).pages).toEqual(pages);
    expect(printed(bytesOf(parts).map((byte) => scs(byte))).pages).toEqual(pages);
  });

  test('Transparent data is left out, and the job says so', () => {
    const job = printed([scs('A', Scs.transparent, 2, 0x1b, 0x45, 'B')]);
    expect(job).toMatchObject({ text: 'AB\n', warnings: [expect.stringMatching(/PCL/)] });
  });
});

describe('LU type 3', () => {
  const page = (text) => [Command.write, 0xd8, Order.setBufferAddress, 0, 0, text];

  test.each([
    [
      'A hidden field is not printed',
      [[UNFORMATTED, 'A', Order.startField, 0x4c, 'PIN', Order.startField, 0x40, 'B']],
      'A     B\n',
    ],
    ['An extended field takes one cell', [[FORTY_WIDE, 'A', Order.startFieldExtended, 1, 0xc0, 0x60, 'B']], 'A B\n'],
    ['The 133rd character starts a line', [[UNFORMATTED, 'A'.repeat(133), EM]], `${'A'.repeat(132)}\nA\n`],
    ['A printed page is not written over', [page('ONE'), page('TWO')], 'ONE\nTWO\n'],
    [
      'Repeat to Address wraps',
      [[FORTY_WIDE, 'A', Order.repeatToAddress, 0, 0, 0, Order.setBufferAddress, 0, 2, 'B']],
      'A B\n',
    ],
    [
      'A write may come in a structured field',
      [[Command.writeStructuredField, 0, 0, 0x40, 0, UNFORMATTED, 'A']],
      'A\n',
    ],
  ])('%s', (_, records, text) => {
    expect(printed(records.map((parts) => lu3(parts))).text).toBe(text);
  });
});
