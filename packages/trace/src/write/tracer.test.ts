import { linesOf, loadCodePage } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';
import { attached, bound, connected, screen, unbound, update } from '@greenroom/tn3270/testing';
import { describe, expect, test } from 'vitest';
import { viewTrace } from '../read/index.ts';
import { ebcdic, imported, signOn, traced } from '../testing/traced.ts';

const lastScreenOf = async (text) => {
  const view = await viewTrace(text, 'test.trc');
  return view.screenAt(view.entries.length - 1);
};

test('each message has its time, its bytes in the form of x3270, and its words', () => {
  const terminal = attached();
  const trace = traced(terminal);
  terminal.host.agreeTn3270e().bind();
  const record = screen().label(1, 2, 'A title that needs a second line', { color: 'red' }).input(3, 5, { length: 4 });
  terminal.host.send(record.cursor(3, 5), { response: 'always', sequence: 7 });
  trace.clock.now += 1500;
  terminal.type('AB');
  terminal.press('PF3');
  expect(trace.text).toContain('20260314.092653.589 RCVD DO TN3270E\n< 0x0   fffd28\n');
  expect(trace.text).toContain("RCVD SB TN3270E DEVICE-TYPE IS 'IBM-3278-2-E' CONNECT 'LU1' SE\n");
  expect(trace.text).toContain("RCVD BIND 'TSO'\n");
  expect(trace.text.slice(trace.text.indexOf('20260314.092653.589 RCVD EraseWrite'))).toBe(
    [
      '20260314.092653.589 RCVD EraseWrite(reset,restoreKeyboard)',
      `< 0x0   0000020007f5c21140402902c06042f2${ebcdic('A title that nee')}`,
      `< 0x20  ${ebcdic('ds a second line')}11c2e31d4011c2e81df011c2e413ffef`,
      '    TN3270E(Data3270,response=Always,sequence=7)',
      "    SetBufferAddress(1,1) StartFieldExtended(protected,Color=red) 'A title that needs a second line'",
      '    SetBufferAddress(3,4) StartField(input)',
      '    SetBufferAddress(3,9) StartField(protected,numeric)',
      '    SetBufferAddress(3,5) InsertCursor',
      '20260314.092653.589 SENT Positive response',
      '> 0x0   020000000700ffef',
      '    TN3270E(Response,response=Positive,sequence=7)',
      '20260314.092655.089 SENT PF3 Cursor(3,7)',
      '> 0x0   0000000000f3c2e611c2e4c1c2ffef',
      '    TN3270E(Data3270,response=Never,sequence=0)',
      "    SetBufferAddress(3,5) 'AB'",
      '',
    ].join('\n'),
  );
});

test('structured fields, rejections and a record that never ends are told in words', () => {
  const terminal = connected();
  const trace = traced(terminal);
  terminal.host.send('f3 00 05 01 ff 02').send('f1 c2 11 7f 7f').write('f1 c2 11 40');
  terminal.detach();
  expect(trace.text).toContain('RCVD WriteStructuredField ReadPartition(partition=255,Query)');
  expect(trace.text).toContain('    QueryReply(ImplicitPartition,default=24x80,alternate=24x80)');
  expect(trace.text).toContain('    Rejected: The host wrote to address 4095, outside the 24x80 screen.');
  expect(trace.text).toMatch(
    /Unfinished record: Write.*\n< 0x0 {3}f1c21140\n.*cut off.*\n.* Disconnected\n.* Note: The host hung/,
  );
});

test("a host's text cannot start a line", async () => {
  const terminal = attached();
  const trace = traced(terminal, { host: () => 'a\n< 0x0   f5c3ffef' });
  terminal.attach({ send() {} });
  terminal.host.print('hi\r\n< 0x0   f5c3ffef\x85\x1b[2J\nConnected to x');
  terminal.host.write(`ff fa 18 ${Buffer.from('\n> 0x0   7dffef').toString('hex')} ff f0`);
  expect(trace.text.match(/^[<>] 0x0 .*/gm)).toHaveLength(2);
  expect(trace.text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('a stopped trace leaves the engine as it was', () => {
  const terminal = connected();
  const trace = traced(terminal);
  trace.tracer.stop();
  const { text } = trace;
  terminal.host.send(signOn());
  terminal.press('Enter');
  const { link, observer, device, events } = sessionOf(terminal);
  expect([link.parser.handler === link, observer, device.screen.onWriteStep, events.has('change')]).toEqual([
    true,
    undefined,
    undefined,
    false,
  ]);
  expect(trace.text).toBe(text);
});

describe('hidden text is blanked', () => {
  const SECRET = 'QZXQZXQZ';
  const hidden = { display: 'hidden' };
  const typed = (terminal) => (terminal.moveCursor({ row: 2, column: 10 }), terminal.type(SECRET), terminal);
  const cases = {
    'when it is sent with a key': (terminal) => typed(terminal).press('Enter'),
    'in the answer to Read Buffer': (terminal) => typed(terminal).host.send('f2'),
    'in the answer to Read Modified All': (terminal) => typed(terminal).host.send('6e'),
    'in the answer to Read Partition, in character mode': (terminal) =>
      typed(terminal).host.send('f3 00 06 09 00 02 42 00 05 01 00 f2'),
    'when its field became visible after the typing': (terminal) => {
      typed(terminal).host.send(update().field(2, 9, { modified: true }));
      terminal.press('Enter');
    },
    'when a later Write lands in its field': ({ host }) => host.send(update().at(2, 10).text(SECRET)),
    'when Program Tab leads there': ({ host }) => host.send(update().at(1, 12).bytes(0x05).text(SECRET)),
    'under Start Field Extended': ({ host }) => host.send(screen().label(5, 5, SECRET, { ...hidden, color: 'red' })),
    'under Modify Field': ({ host }) => host.send(update().at(1, 9).bytes(0x2c, 1, 0xc0, 0x4c).text(SECRET)),
    'when the attribute comes later in the record': ({ host }) =>
      host.send(screen().at(5, 5).text(SECRET).field(5, 4, hidden)),
    'when the field wraps': ({ host }) =>
      host.send(screen().label(24, 77, SECRET, hidden).field(2, 1).cursor(1, 9)).send('f2'),
    'when the record overwrites it': ({ host }) =>
      host.send(screen().label(5, 5, SECRET, hidden).label(5, 5, 'Something else')),
    'inside a structured field': ({ host }) =>
      host.send([0xf3, 0, 0, 0x40, 0, ...screen().label(5, 5, SECRET, hidden).build()]),
    'before a fault': ({ host }) => host.send(screen().label(5, 5, SECRET, hidden).bytes(0x11, 0x7f, 0x7f)),
    'after a fault': ({ host }) => host.send(screen().bytes(0x11, 0x7f, 0x7f).label(5, 5, SECRET, hidden)),
    'when a fault comes between it and its attribute': ({ host }) =>
      host.send(screen().at(5, 5).text(SECRET).bytes(0x11, 0x7f, 0x7f).field(5, 4, hidden)),
    'when a wrong count takes it for attributes': ({ host }) =>
      host.send(screen().bytes(0x29, 99, 0xc0, 0x4c).text(SECRET)),
    'behind an unknown command': ({ host }) => host.send([0x99, ...screen().label(5, 5, SECRET, hidden).build()]),
    'in a structured field of a wrong length': ({ host }) =>
      host.send([0xf3, 9, 9, 0x40, 0, ...screen().label(5, 5, SECRET, hidden).build()]),
    'in a record that never ends': (terminal) => {
      terminal.host.write([
        ...(terminal.host.extended ? [0, 0, 0, 0, 0] : []),
        ...screen().at(5, 5).text(SECRET).build(),
      ]);
      terminal.detach();
    },
  };
  for (const [name, act] of Object.entries(cases)) {
    test.each([connected, bound])(`${name} (%#)`, (start) => {
      const terminal = start(signOn());
      const trace = traced(terminal);
      act(terminal);
      expect(trace.hex('<') + trace.hex('>')).not.toMatch(new RegExp(`${ebcdic('QZ')}|${ebcdic('XQ')}`));
      expect(trace.text).not.toMatch(/QZ|XQ/);
      expect(trace.text).toMatch(/\(hidden\)|The rest is blanked|\(cut off\)/);
    });
  }

  test('and visible text beside it is kept, also when a key that was typed ahead erases the screen', () => {
    const terminal = connected(signOn());
    const trace = traced(terminal);
    terminal.type('DEMO');
    typed(terminal).pressAll('Enter', 'Clear');
    terminal.host.send(signOn().label(9, 2, 'Try again'));
    expect(trace.hex('>')).toContain(`${ebcdic('DEMO')}11c1d9${'40'.repeat(8)}ffef`);
    expect(trace.hex('<')).toContain(ebcdic('Try again'));
  });

  test('in double-byte text, whose shifts stay', async () => {
    const codePage = await loadCodePage('930');
    const form = screen({ codePage })
      .label(1, 2, '名前')
      .input(2, 2, { length: 12, mixedInput: true, ...hidden })
      .label(3, 2, '秘密', hidden)
      .field(4, 1, { charset: 'dbcs', ...hidden })
      .bytes(0x3c, 0xc3, 0xf5, 0x4a, 0x69)
      .label(4, 7, 'OK')
      .cursor(2, 2);
    const terminal = connected(screen(), { codePage });
    const trace = traced(terminal);
    terminal.host.send(form);
    expect(terminal.status.programCheck).toBeUndefined();
    terminal.type('秘密');
    terminal.press('Enter');
    expect(trace.text).toContain("ShiftOut '名前' ShiftIn");
    expect(trace.text).not.toMatch(/秘|密/);
    expect(trace.hex('<')).toMatch(/0e404040400f.*3cc3f54040/);
    expect(trace.hex('>')).toContain('0e404040400f');
  });

  test('in line mode while the host has the echo, and not otherwise', () => {
    const terminal = attached();
    const trace = traced(terminal);
    terminal.host.print('login: ');
    terminal.type('demo');
    terminal.press('Enter');
    terminal.host.say('WILL echo').print('password: ');
    terminal.type(SECRET);
    terminal.press('Enter');
    expect(trace.hex('>')).toBe(`64656d6f0d0afffd01${'20'.repeat(8)}0d0a`);
    expect(trace.text).not.toMatch(/'[QZX]/);
  });

  test('when it was there before the trace began', () => {
    const terminal = typed(bound(signOn().label(5, 5, SECRET, hidden)));
    expect(traced(terminal).hex('<')).not.toContain(ebcdic('QZ'));
  });

  test('and so is a known password that the host shows, in any case', () => {
    const terminal = connected(screen().label(1, 2, `Was ${SECRET}`));
    const trace = traced(terminal, { secrets: [SECRET.toLowerCase()] });
    terminal.host.send(screen().label(1, 2, `${SECRET} is wrong`));
    expect(trace.hex('<')).not.toContain(ebcdic('QZ'));
    expect(trace.text).toContain("(hidden) ' is wrong'");
  });
});

describe('a trace that starts in mid-session has the screen so far', () => {
  const card = (options?) =>
    signOn(options).label(5, 2, 'Red ', { color: 'red' }).style({ highlight: 'reverse' }).text('⍴ and ─').style();
  const terminals = {
    'plain TN3270': () => connected(card()),
    TN3270E: () => bound(card()),
    'the alternate size': () =>
      bound(card({ command: 'eraseWriteAlternate', size: { rows: 62, columns: 160 } }), {
        dynamicSize: { rows: 62, columns: 160 },
      }),
    'the size of a BIND': () => {
      const terminal = unbound({ model: 4 });
      terminal.host.bind([32, 80, 32, 80, 0x7e]).send(card({ size: { rows: 32, columns: 80 } }));
      return terminal;
    },
    'the SSCP': () => {
      const terminal = unbound();
      terminal.host.sscp('Welcome\nLogon: ');
      return terminal;
    },
    'line mode': () => {
      const terminal = attached();
      terminal.host.print('Welcome\r\nlogin: ');
      return terminal;
    },
  };
  test.each(Object.keys(terminals))('in %s', async (name) => {
    const terminal = terminals[name]();
    expect(await lastScreenOf(traced(terminal).text)).toEqual(terminal.image());
  });

  test('after a restore', async () => {
    const terminal = attached();
    const trace = traced(terminal);
    terminal.restore(bound(signOn()).save(), { send() {} });
    expect(linesOf(await lastScreenOf(trace.text))[0]).toContain('User');
  });
});

test('past its limit, a trace in memory keeps its start and its end, and can still be imported', async () => {
  const terminal = attached();
  const trace = traced(terminal, { partSize: 12_000 });
  terminal.host.agreeTn3270e().bind();
  for (let page = 1; page <= 400; page++) {
    terminal.host.send(signOn().label(9, 2, `Page ${page}.`));
    terminal.press('PF8');
  }
  expect(trace.text.length).toBeLessThan(8 * 13_000);
  const { steps, notes } = await imported(trace.text);
  const pages = steps.flatMap((step) => /Page (\d+)/.exec(step)?.[1] ?? []).map(Number);
  expect([pages[0], pages.at(-1)]).toEqual([1, 400]);
  expect(pages.filter((page, index) => index > 0 && page !== pages[index - 1] + 1)).toHaveLength(1);
  expect(notes).toContain('rolled over');
});
