import { checkScript } from '@greenroom/script';
import { loadCodePage } from '@greenroom/tn3270';
import { attached, bound, connected, screen, unbound, update } from '@greenroom/tn3270/testing';
import { frameRecord } from '@greenroom/tn3270/wire';
import { describe, expect, test } from 'vitest';
import { byteLines } from '../byte-lines.ts';
import { fromHex } from '../hex.ts';
import { ebcdic, imported, signOn, traced } from '../testing/traced.ts';
import { decodeTrace, viewTrace } from './index.ts';

const menu = (options?) => screen(options).label(1, 2, 'Menu').input(2, 2, { length: 4 }).cursor(2, 2);
const SIGNED_ON = ['User|Word', 'Enter 1,10=DEMO 2,10=HIDDEN', 'Menu'];

describe("Greenroom's own trace", () => {
  test('gives the screens, the typing and the times', async () => {
    const terminal = attached();
    const trace = traced(terminal);
    terminal.host.agreeTn3270e().bind().send(signOn());
    trace.clock.now += 4200;
    terminal.type('DEMO');
    terminal.press('Tab');
    terminal.type('secret');
    terminal.press('Enter');
    trace.clock.now += 300;
    terminal.host.send(menu());
    const { steps, groups, script, notes } = await imported(trace.text);
    expect(steps).toEqual(SIGNED_ON);
    expect(groups[1].read()).toMatchObject({ thinkTime: 4200, clockTime: '09:26:57', cursor: { row: 2, column: 10 } });
    expect(groups[2].read().responseTime).toBe(300);
    expect(checkScript(script)).toEqual([]);
    expect(notes).toBe('What was typed in 1 hidden field, such as a password, was left out.');
  });

  test('that starts after the user has typed still has that typing as input', async () => {
    const terminal = bound(signOn());
    terminal.type('DEMO');
    terminal.press('Tab');
    terminal.type('secret');
    const trace = traced(terminal);
    terminal.press('Enter');
    expect((await imported(trace.text)).steps[1]).toBe(SIGNED_ON[1]);
  });

  test("has no key for the host's own reads, and no input for what the host marked as modified", async () => {
    const hiddenState = { length: 4, text: 'ST01', display: 'hidden', modified: true };
    const terminal = connected();
    const trace = traced(terminal);
    terminal.host.send(menu().input(5, 2, hiddenState).input(6, 2, { length: 2, text: 'AB', modified: true }));
    terminal.press('PF5');
    terminal.host.send('f6').send('f2').send(menu());
    expect((await imported(trace.text)).steps.slice(-3)).toEqual(['Menu|AB', 'PF5', 'Menu']);
  });

  test.each([connected, bound])('has Attn, Clear, and typing on a screen without fields (%#)', async (start) => {
    const terminal = start(menu());
    const trace = traced(terminal);
    terminal.press('Attn');
    terminal.host.send(menu());
    terminal.press('Clear');
    terminal.host.send(update().at(1, 1).text('READY').at(5, 1).text('END').cursor(2, 1));
    terminal.moveCursor({ row: 3, column: 4 });
    terminal.type('CESN');
    terminal.press('Enter');
    expect((await imported(trace.text)).steps).toEqual([
      'Menu',
      'Attn',
      'Menu',
      'Clear',
      'READY|END',
      'Enter 3,4=CESN',
    ]);
  });

  test('has the log-on at the SSCP', async () => {
    const terminal = unbound();
    const trace = traced(terminal);
    terminal.host.sscp('Logon: ');
    terminal.type('TSO');
    terminal.press('Enter');
    terminal.host.bind().send(menu());
    expect((await imported(trace.text)).steps).toEqual(['Logon:', 'Enter 1,8=TSO', 'Menu']);
  });

  test('keeps its code page, with double-byte input', async () => {
    const codePage = await loadCodePage('939');
    const form = screen({ codePage }).label(1, 2, '名前').input(2, 2, { length: 9, mixedInput: true }).cursor(2, 2);
    const terminal = bound(form, { codePage });
    const trace = traced(terminal);
    terminal.type('a山田');
    terminal.press('Enter');
    const { steps, script } = await imported(trace.text);
    expect(steps).toEqual(['名前', 'Enter 2,2=a\x0e山田\x0f']);
    expect(script).toContain('<CODEPAGE>939');
  });

  test('of a later version is refused', async () => {
    const text = traced(bound(menu())).text.replace('Greenroom trace 1', 'Greenroom trace 2');
    await expect(imported(text)).rejects.toThrow(/version 2.*Upgrade/);
  });
});

describe('a trace in the forms of x3270', () => {
  const host = (record) => byteLines('host', frameRecord(record.build()));
  const NEGOTIATION = '< 0x0   fffd18fffa1801fff0fffd19fffb19fffd00fffb00\n';
  const ENTER = byteLines('terminal', fromHex(`7dc15f1140c9${ebcdic('DEMO')}11c1d9${ebcdic('secret')}ffef`));
  const WORDS = ` script -> String("secret")\n> Enter(2,16) SetBufferAddress(2,10) 'secret'\n`;
  const SESSION = `${NEGOTIATION}${host(signOn())}${WORDS}${ENTER}${host(menu())}`;
  const heading = (model) => `20210304.101500.000 Trace started\n Version: s3270 v4.1\n${model}\n Data stream:\n`;
  const USUAL = heading(' Model 3279-2-E, 24 rows x 80 cols, color display, color emulation, code page bracket');

  test('gives neither the demo nor the viewer its password', async () => {
    const { steps, script } = await imported(USUAL + SESSION);
    expect(steps).toEqual(SIGNED_ON);
    const { entries } = await viewTrace(USUAL + SESSION, 'test.trc');
    const shown = entries.map((entry) => entry.details + Buffer.from(entry.bytes).toString('hex')).join('');
    expect(shown).toContain(ebcdic('DEMO'));
    expect(script + shown).not.toMatch(new RegExp(`secret|${ebcdic('secret')}`));
  });

  test.each([
    ['delays', 'Trace started Mon Jun 29 10:43:29 2009\n', '> +3.25s\n', '< +0.5s\n'],
    ['times', USUAL, '20210304.101503.250 keymap -> Enter()\n', '20210304.101503.750 Reading host socket\n'],
    ['categories', USUAL, '20210304.101503.250 task   Enter()\n', '20210304.101503.750 socket Reading\n'],
  ])('with %s has its think and response times', async (_, start, beforeKey, beforeAnswer) => {
    const text = start + NEGOTIATION + host(signOn()) + beforeKey + ENTER + beforeAnswer + host(menu());
    const { groups } = await imported(text);
    expect([groups[1].read().thinkTime, groups[2].read().responseTime]).toEqual([3250, 500]);
  });

  test.each([
    [' Model 3279-4-E, 50 rows x 100 cols, color emulation, code page cp273', 50, 100, '273'],
    [' Model 3278-5-E, 27 rows x 132 cols, color emulation, german charset', 27, 132, '273'],
    [' Model 3278-3, monochrome display, own charset\n Host codepage: 500', 32, 80, '500'],
    [' Settings: codePage=cp1140  model=3279-2-E\n  oversize=90x30  proxy=', 30, 90, '1140'],
    ['// rows 43\n// columns 80\n// codepage cp930', 43, 80, '930'],
  ])('has the size and the code page of "%s"', async (model, rows, columns, codePage) => {
    const large = menu({ command: 'eraseWriteAlternate', size: { rows, columns } });
    const { groups, script } = await imported(heading(model) + NEGOTIATION + host(large));
    expect(groups[0].read().screen).toMatchObject({ rows, columns });
    expect(script).toContain(`<CODEPAGE>${codePage}\n`);
  });

  test('follows a terminal that refused TN3270E', async () => {
    expect((await imported(`${USUAL}< 0x0   fffd28\n> 0x0   fffc28\n${SESSION}`)).steps).toEqual(SIGNED_ON);
  });

  test('has a chapter for each connection, or only the one that is asked for', async () => {
    const connect = '20210304.101500.000 socket Connected to host, port 23.\n';
    const text = USUAL + connect + SESSION + connect + '< 0x0   fffd28\n' + connect + NEGOTIATION + host(menu());
    const all = await imported(text);
    expect(all.groups.map(({ chapter }) => chapter)).toEqual(['Connection 1', undefined, undefined, 'Connection 2']);
    expect((await imported(text, { connection: 2 })).steps).toEqual(['Menu']);
    await expect(imported(text, { connection: 3 })).rejects.toThrow('has 2 connections');
  });

  test('is one connection where the two parts of a roll-over are joined', async () => {
    const rolled = '20210304.101500.000 Trace rolled over\n';
    const second = `${rolled} TELNET state:\n${NEGOTIATION} Screen contents:\n${host(signOn())} Data stream:\n${ENTER}${host(menu())}`;
    const joined = await imported(USUAL + NEGOTIATION + host(signOn()) + rolled + second);
    expect([joined.steps, joined.connectionCount]).toEqual([SIGNED_ON, 1]);
    expect(await imported(second)).toMatchObject({ steps: SIGNED_ON, notes: expect.stringContaining('rolled over') });
  });

  test('that is cut anywhere, or lacks a line, never shows hidden text', async () => {
    const refill = host(update().at(2, 10).text('secret'));
    const read = `20210304.101500.000 Host socket read complete nr=${signOn().build().length + 2}\n`;
    const form = `${read}${host(signOn())}20210304.101500.000 RCVD EOR\n`;
    const lines = (USUAL + NEGOTIATION + form + refill + ENTER + host(menu())).split(/(?<=\n)/);
    const firstLineOfForm = lines.findIndex((line) => line.startsWith('< 0x0   f5'));
    const damaged = [
      ...lines.map((_, index) => lines.slice(index)),
      ...lines.map((line, index) => [...lines.slice(0, index), line.slice(0, -4)]),
      lines.toSpliced(firstLineOfForm, 1),
      lines.toSpliced(firstLineOfForm + 1, 1),
    ];
    const results = await Promise.all(damaged.map((some) => imported(some.join('')).catch((error) => error)));
    for (const result of results) expect(result.script ?? result.problem.cause).not.toContain('secret');
    expect(results[firstLineOfForm + 1]).toMatchObject({ steps: ['Menu'], notes: expect.stringContaining('missing') });
  });

  test('leaves out typed text for which its screen has no field', async () => {
    const { script, notes } = await imported(USUAL + NEGOTIATION + host(menu()) + ENTER);
    expect(script).not.toMatch(/secret|DEMO/);
    expect(notes).toContain('fits no field');
  });

  test.each([
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['no-break spaces', (text) => Buffer.from(text.replaceAll(' ', '\u00a0'))],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['words in Latin-1', (text) => Buffer.from(`${text}< 'Größe'\n`, 'latin1')],
  ])('in %s gives the same script', async (_, save) => {
    const { script } = await imported(decodeTrace(save(USUAL + SESSION), 'test.trc'));
    expect(script).toBe((await imported(USUAL + SESSION)).script);
  });
});

test.each([
  ['<HAScript name="logon">\n</HAScript>', /Host On-Demand macro.*Record the same steps/],
  ['<OUTPUT>\n</OUTPUT>', /not a trace/],
  ['20210304.101500.000 Trace started\n', /no data from a host/],
  ['< 0x0   fffd28\n', /no screens/],
])('%j is refused with its cause', async (text, message) => {
  await expect(imported(text)).rejects.toThrow(message);
});

test('a trace of too many messages is refused before any is played', async () => {
  await expect(imported(`< 0x0   ${'fff1'.repeat(200_001)}`)).rejects.toThrow('limit of 200,000 messages');
});

test('the viewer gives the screen of each entry, in any order', async () => {
  const terminal = connected(menu());
  const trace = traced(terminal);
  terminal.type('AB');
  terminal.press('Enter');
  terminal.host.send(signOn());
  terminal.press('Clear');
  const { entries, screenAt } = await viewTrace(trace.text, 'test.trc');
  const textAt = (index) =>
    screenAt(entries.length + index)
      .cells.join('')
      .replaceAll('\0', '');
  expect([-1, -3, -2, -4, -4].map(textAt)).toEqual(['UserWord', 'MenuAB', 'UserWord', 'Menu', 'Menu']);
});
