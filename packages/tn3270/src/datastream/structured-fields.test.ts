import { loadCodePage } from '@greenroom/codepages';
import { describe, expect, test } from 'vitest';
import { bytesOf, hex, structured } from '../testing/host.ts';
import { connected, form, screen, update } from '../testing/terminal.ts';

describe('structured fields', () => {
  test('are carried out in turn: Erase/Reset picks a size, and Outbound 3270DS writes', () => {
    const terminal = connected(screen().text('OLD'), { model: 4 });
    terminal.host.send(structured('00 00', '03 80', '40 00 f1 c3 c1'));
    expect([terminal.size, terminal.lines]).toEqual(['43x80', ['A']]);
    terminal.host.send(structured('03 00'));
    expect([terminal.size, terminal.lines]).toEqual(['24x80', ['']]);
  });

  test('with a length of zero run to the end of the record', () => {
    expect(connected('f3 00 00 40 00 f5 c3 c1 c2').lines).toEqual(['AB']);
  });

  test('that read a partition get its own AID, and end the record', () => {
    const terminal = connected(screen().text('A'));
    expect(terminal.host.send(structured('01 00 f6', '03 00')).heard()).toEqual(['61 40 40 c1']);
    expect(terminal.lines).toEqual(['A']);
  });
});

describe('reply modes', () => {
  function inMode(mode) {
    const record = screen().field(1, 1, { color: 'red', modified: true }).text('A');
    const terminal = connected(record.style({ color: 'blue', highlight: 'blink' }).text('B').style().text('C'));
    terminal.host.send(structured(`09 00 ${mode}`));
    return terminal;
  }
  const readBuffer = ({ host }) =>
    host
      .send('f2')
      .heard()[0]
      .replace(/( 00)+$/, '');

  test.each([
    ['field mode reports no extended attribute', '00', '1d c1 c1 c2 c3'],
    ['extended field mode reports those of fields', '01', '29 02 c0 c1 42 f2 c1 c2 c3'],
    ['character mode reports the types asked for', '02 42', '29 02 c0 c1 42 f2 c1 28 42 f1 c2 28 42 00 c3'],
  ])('%s', (_, mode, wanted) => {
    expect(readBuffer(inMode(mode))).toBe(`60 40 40 ${wanted}`);
  });

  test('character mode applies to what a key sends', () => {
    expect(inMode('02 41').submit()).toBe('7d 40 40 11 40 c1 c1 28 41 f1 c2 28 41 00 c3');
  });

  test.each([
    ['survives a Write', 'f1 c3', '29 01 c0 40'],
    ['survives an Erase/Write without the reset bit', 'f5 03', '29 01 c0 40'],
    ['ends with an Erase/Write that resets', 'f5 c3', '1d 40'],
    ['ends with Erase/Reset', structured('03 00'), '1d 40'],
  ])('a mode %s', (_, record, wanted) => {
    const terminal = inMode('01');
    terminal.host.send(record).send(update().field(1, 1).eraseTo(2, 1));
    expect(readBuffer(terminal)).toBe(`60 40 40 ${wanted}`);
  });

  test('text of an APL field is escaped where the reply cannot name the set', () => {
    const record = screen().field(1, 1, { charset: 'apl', modified: true }).bytes(0xc5);
    expect(connected(record).submit()).toBe('7d 40 40 11 40 c1 08 c5');
  });

  test("in character mode each APL character is escaped too, and a field's set is named once", () => {
    const aplText = [0x28, 0x43, 0xf1, 0xc6, 0x28, 0x43, 0x00];
    const record = update()
      .field(1, 1, { modified: true })
      .bytes(...aplText, 0xc7);
    record.field(2, 1, { charset: 'apl', modified: true }).bytes(0xc5, ...aplText, 0xc7);
    const terminal = connected();
    terminal.host.send(structured('09 00 02 43')).send(record);
    expect(terminal.submit()).toBe('7d 40 40 11 40 c1 28 43 f1 08 c6 28 43 00 c7 11 c1 d1 28 43 f1 08 c5 08 c6 08 c7');
  });
});

describe('Create Partition', () => {
  const WRITE_AB = '40 00 f1 c3 c1 c2';

  test.each(['0c', '0c 00', '0c 00 00 00 00 18 00 50'])('%s is followed by text at the first cell', (field) => {
    const terminal = connected(screen().cursor(3, 3));
    terminal.host.send(structured(field, WRITE_AB));
    expect([terminal.lines, terminal.status.programCheck]).toEqual([['AB'], undefined]);
  });

  test('can choose the alternate size, which holds until the whole screen is erased', () => {
    const terminal = connected(screen(), { model: 4 });
    const eraseWrite = structured('40 00 f5 c3 c1');
    terminal.host.send(structured('0c 00 00 00 00 2b 00 50')).send(eraseWrite).send(eraseWrite);
    expect([terminal.size, terminal.lines]).toEqual(['43x80', ['A']]);
    terminal.host.send('7e c3').send(eraseWrite);
    expect(terminal.size).toBe('24x80');
  });

  test('refuses a second partition', () => {
    const terminal = connected();
    terminal.host.send(structured('0c 01', WRITE_AB));
    expect([terminal.lines, terminal.status.programCheck.message]).toEqual([
      [''],
      expect.stringContaining('partition 1'),
    ]);
  });
});

describe('Query Replies', () => {
  /** The body of each reply in hex, by its code. */
  function query(options = {}, request = '02') {
    const [reply] = connected(screen(), options)
      .host.send(structured(`01 ff ${request}`))
      .heard();
    const bytes = Buffer.from(bytesOf(reply));
    const replies = new Map();
    expect(bytes[0]).toBe(0x88);
    for (let at = 1; at < bytes.length; at += bytes.readUInt16BE(at)) {
      expect(bytes[at + 2]).toBe(0x81);
      replies.set(hex([bytes[at + 3]]), hex(bytes.subarray(at + 4, at + bytes.readUInt16BE(at))));
    }
    return replies;
  }

  test('of a monochrome model 2 are those of s3270, less the program name and with a smaller transfer buffer', () => {
    expect(Object.fromEntries(query({ color: false }))).toEqual({
      80: '80 81 84 85 86 87 88 95 a6',
      81: '01 00 00 50 00 18 01 00 0a 02 e5 00 02 00 6f 09 0c 07 80',
      84: '00 07 80 00',
      85: '82 00 09 0c 00 00 00 00 07 00 10 00 02 b9 00 25 01 00 f1 03 c3 01 36',
      86: '00 10 00 f4 f1 00 f2 00 f3 00 f4 00 f5 00 f6 00 f7 00 f8 00 f9 00 fa 00 fb 00 fc 00 fd 00 fe 00 ff 00',
      87: '05 00 f0 f1 f1 f2 f2 f4 f4 f8 f8',
      88: '00 01 02',
      95: '00 00 10 00 10 00 01 01',
      a6: '00 00 0b 01 00 00 50 00 18 00 50 00 18',
    });
  });

  test.each([
    [{ model: 4 }, '00 50 00 2b', '0d 70'],
    [{ model: 5 }, '00 84 00 1b', '0d ec'],
    [{ dynamicSize: { rows: 62, columns: 160 } }, '00 a0 00 3e', '26 c0'],
  ])('state the true size of %j', (options, size, cells) => {
    const replies = query(options);
    expect(replies.get('81')).toMatch(new RegExp(`^01 00 ${size} .* ${cells}$`));
    expect(replies.get('a6')).toBe(`00 00 0b 01 00 00 50 00 18 ${size}`);
  });

  test('of a colour terminal name each colour, and the background only where that is asked for', () => {
    expect(query().get('86')).toMatch(/^00 10 00 f4( (f.) \2){15}$/);
    expect(query({ reportBackground: true }).get('86')).toBe(`${query().get('86')} 04 02 00 f0`);
  });

  test('tell the host the code page that was chosen', async () => {
    expect(query({ codePage: await loadCodePage('875') }).get('85')).toContain('03 9d 03 6b');
  });

  test('of a Japanese terminal describe the double-byte set as s3270 does', async () => {
    const replies = query({ codePage: await loadCodePage('939') });
    expect(replies.get('85').replaceAll(' ', '')).toBe(
      '8e00090c000000000b00000000000000049404030100f10000000003c301368020f8120c417f0172012c',
    );
    expect([replies.get('91'), replies.get('80')]).toEqual(['00 03 01 80 03 02 01', [...replies.keys()].join(' ')]);
  });

  test.each([
    ['those listed, once each', '03 00 87 86 87 b0', '86 87'],
    ['the null reply where none is known', '03 00 b0', 'ff'],
    ['all, for the equivalent of a query', '03 40 86', '80 81 84 85 86 87 88 95 a6'],
    ['all, for all', '03 80', '80 81 84 85 86 87 88 95 a6'],
  ])('to a Query List are %s', (_, request, codes) => {
    expect([...query({}, request).keys()].join(' ')).toBe(codes);
  });

  test('lock the keyboard until the host writes', () => {
    const terminal = connected(form({ length: 1 }));
    terminal.host.send(structured('01 ff 02'));
    expect(terminal.status.lock).toBe('system');
    terminal.host.send(update({ restoreKeyboard: false }));
    expect(terminal.status.lock).toBeUndefined();
  });
});
