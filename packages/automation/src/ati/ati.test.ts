import { afterEach, describe, expect, test, vi } from 'vitest';
import { Ati } from './ati.ts';
import { platformOf, program } from './testing/program.ts';
import { ProgramTracer } from './trace/program-tracer.ts';

afterEach(() => void vi.useRealTimers());

async function withSessions(...names) {
  const made = platformOf();
  for (const name of names) await made.ati.set('SESSION', name);
  return made;
}

describe('sessions', () => {
  test('a name opens a session once, and each has its own screen', async () => {
    const { ati } = platformOf();
    expect([ati.session, await ati.set('session', ' a '), await ati.send('1')]).toEqual(['NONE', 0, 0]);
    expect(await Promise.all([ati.set('SESSION', 'B'), ati.set('SESSION', 'B')])).toEqual([0, 1]);
    expect([ati.curcol, await ati.set('SESSION', 'A'), ati.curcol, ati.sessions]).toEqual([10, 1, 11, 'A B']);
    await expect(ati.set('SESSION', 'A B')).rejects.toThrow('one word');
  });

  test('an assignment to the property is waited for by the next call, and the last one wins', async () => {
    const { ati } = await withSessions('A');
    ati.session = 'B';
    ati.session = 'A';
    expect([await ati.send('1'), ati.session, ati.sessions]).toEqual([0, 'A', 'A B']);
  });

  test('a set of SESSION without await is waited for too, and a call that cannot wait names the slip', async () => {
    const { ati, told } = platformOf();
    void ati.set('SESSION', 'A');
    expect([ati.scrhas('PARTS'), told('warning')]).toEqual([false, [expect.stringContaining('Write await')]]);
    await ati.wait(true);
    void ati.set('SESSION', 'B');
    await ati.send('1');
    expect(['A', 'B'].map((name) => ati.getTerminal(name).image().cursor.column)).toEqual([10, 11]);
  });

  test('input for a host that cannot be reached does not go to one that was assigned just before', async () => {
    const { ati, targets } = platformOf();
    void ati.set('SESSION_HOST', 'DOWN');
    ati.session = 'A';
    void ati.set('SESSION_HOST', 'UP');
    ati.session = 'B';
    void ati.set('SESSION_HOST', 'DOWN');
    ati.session = 'C';
    expect([await ati.send('1'), ati.seslost]).toEqual([12, 'C']);
    expect(targets.map(({ host }) => host)).toEqual(['DOWN', 'UP', 'DOWN']);
  });

  test('rename keeps the order, and refuses a name in use', async () => {
    const { ati } = await withSessions('A', 'B', 'A');
    expect([ati.rename('c'), ati.session, ati.sessions]).toEqual([0, 'C', 'C B']);
    expect(() => ati.rename('b')).toThrow('already is a session B');
  });

  test('drop closes the session, moves to the next and leaves RC alone', async () => {
    const { ati, told } = await withSessions('A', 'B', 'C', 'B');
    const terminal = ati.getTerminal('b');
    await ati.drop('SESSION');
    expect([terminal.status.mode, ati.session, ati.rc]).toEqual(['disconnected', 'C', 1]);
    await ati.close();
    await ati.drop('SESSION');
    expect([ati.session, ati.sessions, ati.rc, told('warning').length]).toEqual(['NONE', '', 1, 1]);
  });

  test('an attached terminal stays connected when it is dropped', async () => {
    const { ati, terminal } = program();
    expect(ati.attach('s1', terminal)).toBe(1);
    await ati.drop('SESSION');
    expect(terminal.status.mode).toBe('3270');
  });

  test('what was meant for a lost session never reaches another', async () => {
    const { ati } = await withSessions('A', 'B');
    ati.getTerminal().detach();
    expect([await ati.send('1'), await ati.send('1'), ati.extract(5), ati.rc]).toEqual([12, 12, '', 12]);
    await ati.drop('SESSION');
    expect([ati.seslost, ati.sessions]).toEqual(['B', 'A']);
    expect([await ati.set('SESSION', 'A'), ati.seslost, ati.curcol]).toEqual([1, '', 10]);
  });

  test('a session that was lost unseen gives 12 once, and then opens anew', async () => {
    const { ati } = await withSessions('A', 'B');
    ati.getTerminal('A').detach();
    expect([await ati.set('SESSION', 'A'), ati.seslost, await ati.set('SESSION', 'A')]).toEqual([12, 'A', 0]);
  });

  test('a host that cannot be reached gives 8 and the reason', async () => {
    const { ati } = await withSessions('A');
    await ati.set('SESSION_HOST', 'DOWN');
    expect([await ati.set('SESSION', 'B'), ati.seslost, await ati.send('1')]).toEqual([8, 'B', 12]);
    expect(ati.ses_exc.message).toBe('Session B could not be opened. The connection was refused.');
  });

  test('the warning that reaches MAXLOSTWARN ends the program, unless that is 0', () => {
    const { ati, told } = platformOf();
    for (let count = 1; count < 5; count++) expect([ati.scrhas('A'), ati.rc]).toEqual([false, 12]);
    expect(() => ati.scrhas('A')).toThrow('MAXLOSTWARN');
    ati.maxlostwarn = 0;
    expect([ati.scrhas('A'), told('warning').length]).toEqual([false, 6]);
  });

  test.each([
    [{}, 'IBM-3279-2-E'],
    [{ SESSION_PS_SIZE: '4' }, 'IBM-3278-4-E'],
    [{ SESSION_PS_SIZE: '27X132' }, 'IBM-3278-5-E'],
    [{ SESSION_PS_SIZE: '17', SESSION_CODE_PAGE: 'cp1047' }, 'IBM-DYNAMIC'],
    [{ SESSION_PS_SIZE: '4', SESSION24: '1' }, 'IBM-3278-2'],
    [{ SESSION_DEVICE_TYPE: 'IBM-3278-3', SESSION_LU_NAME: 'LU7' }, 'IBM-3278-3@LU7'],
  ])('the environment %j makes an %s', async (environment, type) => {
    const { ati } = platformOf(environment);
    await ati.set('SESSION', 'A');
    expect(ati.getTerminal().announcedType).toBe(type);
  });

  test('a wrong code page is a RangeError, which a display that stays does not retry', async () => {
    const opening = platformOf({ SESSION_CODE_PAGE: '9999' }).ati.set('SESSION', 'A');
    await expect(opening).rejects.toMatchObject({
      name: 'RangeError',
      message: expect.stringContaining('SESSION_CODE_PAGE'),
    });
  });

  test('set gives the return code of a variable that has one', async () => {
    const tracer = new ProgramTracer({ show() {} });
    const ati = new Ati({ ...platformOf().platform, createTracer: () => tracer });
    expect([await ati.set('TRACE', 'CAPTURE'), ati.rc, await ati.set('TRACE', 'NONE'), ati.rc]).toEqual([
      12, 12, 0, 12,
    ]);
  });

  test.each(['SESSION_PORT', 'SESSION_SSL', 'SESSION_SSL_VERIFY', 'SESSION_PS_SIZE', 'SESSION_TN_ENHANCED'])(
    'a bad %s is named, and nothing is opened',
    async (name) => {
      const { ati, targets } = platformOf({ [name]: 'perhaps' });
      await expect(ati.set('SESSION', 'A')).rejects.toThrow(`${name} cannot be "perhaps"`);
      expect(targets).toEqual([]);
    },
  );
});

describe('variables', () => {
  test('a value is text, and a variable without one reads as its name', async () => {
    const { ati } = platformOf();
    await ati.set('count', 12);
    await ati.set('done', false);
    expect([ati.value('COUNT'), ati.numvalue('count'), ati.value('Done')]).toEqual(['12', 12, '0']);
    await ati.drop('count');
    expect([ati.value('count'), ati.keys().includes('COUNT'), ati.keys().includes('DONE')]).toEqual([
      'COUNT',
      false,
      true,
    ]);
    await expect(ati.set('X', undefined)).rejects.toThrow('not undefined');
  });

  test('internal variables have their defaults, limits and guards', async () => {
    const { ati } = program();
    const names = ['KEYUNLOCK', 'MAXWAIT', 'MAXLOSTWARN', 'WAITSLEEP', 'ONERROR', 'MAXROW', 'MAXCOL', 'SESLOST'];
    expect(names.map((name) => ati.value(name))).toEqual(['60', '120', '5', '1', '0', '24', '80', '']);
    await ati.set('MAXWAIT', '2:05');
    ati.waitsleep = 500;
    expect([ati.maxwait, ati.value('WAITSLEEP')]).toEqual([125, '99']);
    await expect(ati.set('HITROW', 2)).rejects.toThrow('HITROW is read-only');
    await expect(ati.set('SCRLIBS', 'A')).rejects.toThrow('not implemented');
    await expect(ati.set('KEYUNLOCK', 'soon')).rejects.toThrow('KEYUNLOCK cannot be');
    await expect(ati.drop('RC')).rejects.toThrow('cannot be dropped');
  });

  test('each property has its declared type', () => {
    const ati = new Ati({ environment: {}, createTracer: () => new ProgramTracer({}) });
    const named = (type) =>
      ati
        .keys()
        .map((name) => name.toLowerCase())
        .filter((name) => typeof ati[name] === type)
        .sort()
        .join(' ');
    expect(['boolean', 'string', 'undefined'].map(named)).toEqual([
      'audit logtrunc onerror session24 showtype',
      'date datetime display hitstr keylock logdest scrlibs sendstr seslost session sessions showline time trace',
      '',
    ]);
    expect(() => (ati.hitrow = 2)).toThrow('HITROW is read-only');
  });

  test('the clock is local, and AGE counts on from what it is set to', () => {
    vi.useFakeTimers({ now: new Date(2031, 1, 3, 4, 5, 6) });
    const [{ ati }, { ati: long }] = [platformOf(), platformOf({ DATEFORM: 'long' })];
    expect([ati.date, ati.time, ati.datetime]).toEqual(['02/03/31', '04:05:06', '31/02/03 04:05:06']);
    expect([long.date, long.datetime]).toEqual(['02/03/2031', '2031/02/03 04:05:06']);
    ati.age = 10;
    vi.advanceTimersByTime(2500);
    expect([ati.age, ati.milliage]).toEqual([12, 2500]);
  });

  test('num takes the digits at the start', () => {
    expect(['41st', '-3.9', ' 8', '+8', '-', '', true, 7].map(Ati.num)).toEqual([41, -3, 0, 0, 0, 0, 1, 7]);
  });
});

describe('new programs', () => {
  test('by default they share sessions, internal variables and what is given to share', async () => {
    const { ati } = await withSessions('A');
    for (const name of ['MINE', 'OURS', 'SESSION_LU_NAME']) await ati.set(name, 'first');
    ati.share('ours');
    const other = ati.new_program();
    expect(['MINE', 'OURS', 'SESSION_LU_NAME'].map((name) => other.value(name))).toEqual(['MINE', 'first', 'first']);
    other.share('OURS');
    for (const name of ['MINE', 'OURS', 'SESSION']) await other.set(name, 'second');
    other.maxwait = 7;
    expect([ati.value('MINE'), ati.value('OURS'), ati.session, ati.maxwait]).toEqual(['first', 'second', 'SECOND', 7]);
  });

  test('a value of its own cannot be shared over another', async () => {
    const { ati } = platformOf();
    ati.share('X');
    await ati.set('X', 1);
    const other = ati.newProgram();
    await other.set('X', 2);
    expect(() => other.share('X')).toThrow('Share it before setting it');
  });

  test('they may share the sessions alone, or nothing', async () => {
    const { ati } = await withSessions('A');
    const [peer, stranger] = [ati.newProgram({ shareSessions: true }), ati.newProgram({ share: false })];
    expect([peer.session, stranger.sessions]).toEqual(['A', '']);
    await peer.set('SESSION', 'B');
    expect([ati.session, ati.sessions]).toEqual(['A', 'A B']);
    await peer.close();
    expect(await ati.send('1')).toBe(12);
  });
});
