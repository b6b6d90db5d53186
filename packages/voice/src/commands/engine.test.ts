import { setImmediate } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { wav } from '../sound/testing/wav.ts';
import { commandFor } from './request.ts';
import { engineWith } from './testing/fake-line.ts';

const CALL = 'CALLPLAY TONESTRING(100) FILE(a.wav)';
const forEver = () => new Promise(() => {});

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'], now: 0 }));
afterEach(() => void vi.useRealTimers());

/** Files are read in real time, so this waits without moving the clock. */
async function until(condition) {
  while (!condition()) await setImmediate();
}

/** Runs each timer as soon as it is set. */
async function timed(promise) {
  let isDone = false;
  void promise.then(() => (isDone = true));
  await until(() => isDone || void vi.advanceTimersToNextTimer());
  return promise;
}

async function inCall(options) {
  const line = engineWith(options);
  await line.run(CALL);
  return { ...line, call: line.calls[0] };
}

describe('CALLPLAY', () => {
  test('by default it rings four times at the first PBX, plays the files in order, and stays in the call', async () => {
    const { run, dialled, calls } = engineWith();
    const result = await run('tonestring(412-555-2000) file(b.wav a.wav b.wav)');
    expect(result).toMatchObject({
      rc: 0,
      state: 'connected',
      endedBy: 'end',
      variables: { 'VOX.CALLPLAY': 'connected' },
    });
    expect(dialled).toMatchObject([{ number: '4125552000', ringMs: 24_000, pbx: { uri: 'sip:main.invalid' } }]);
    expect(calls).toMatchObject([{ played: [[2, 1, 2]], isOpen: true }]);
  });

  test('a file name may be in any letter case, and quotes hold a name with a blank or else a list', async () => {
    const { run, calls } = engineWith({ files: { 'on call.wav': wav([7]) } });
    await run("TONESTRING(1) FILE(B.WAV 'on call.wav' 'a.wav b.wav')");
    expect(calls[0].played).toEqual([[2, 7, 1, 2]]);
  });

  test('SYSTEM, NAME, RINGS and HOOKSTATE are followed', async () => {
    const { run, dialled, calls } = engineWith({ config: { timings: [{ name: 'short', ringMs: 50 }] } });
    await run(`${CALL} SYSTEM(Spare) NAME(SHORT) RINGS(3) HOOKSTATE(ONHOOK)`);
    expect([dialled, calls]).toMatchObject([[{ ringMs: 150, pbx: { uri: 'sip:spare.invalid' } }], [{ isOpen: false }]]);
  });

  test.each([
    ['busy', 5301],
    ['noanswer', 5302],
    ['error', 5303],
  ])('%s is reported with its cause, and is not retried unasked', async (state, rc) => {
    const { run, engine } = engineWith({ answers: [state], config: { channels: 1 } });
    expect(await run(CALL)).toMatchObject({ rc, state, attempts: 1 });
    expect(engine.variables.get('vox.error')).toBe(`VOX${rc}E It was ${state}.`);
    expect((await run(CALL)).rc).toBe(0);
  });

  test.each([
    ['RETRY(5)', [0, 60_000, 120_000], 'connected'],
    ['RETRY(1) WAIT(15)', [0, 1500], 'noanswer'],
  ])('%s dials at %j and stops there', async (operands, times, state) => {
    const { run, dialled } = engineWith({ answers: ['busy', 'noanswer'] });
    expect((await timed(run(`${CALL} ${operands}`))).state).toBe(state);
    expect([dialled.map(({ at }) => at), Date.now()]).toEqual([times, times.at(-1)]);
  });

  test('RETRY repeats an error, but not one that cannot heal', async () => {
    const { run } = engineWith({ answers: ['error', 'refused'] });
    expect(await timed(run(`${CALL} RETRY(5)`))).toMatchObject({ rc: 5303, state: 'error', attempts: 2 });
  });

  test('what follows a pause goes as tones after the answer, and dialling controls are ignored', async () => {
    const { run, dialled, calls } = engineWith();
    await timed(run('TONESTRING(T9L &5-5 PMIX*#,,1a,#) FILE(a.wav)'));
    expect(dialled[0].number).toBe('955*#');
    expect(calls[0].tones.map(({ key, ms, at }) => `${key} ${ms} ${at}`)).toEqual([
      '1 100 4000',
      'A 100 4100',
      '# 100 6200',
    ]);
  });

  test('a far end that takes no tones is an error, and is hung up on', async () => {
    const { run, calls } = engineWith();
    const running = run('TONESTRING(100,1) FILE(a.wav)');
    await until(() => calls.length);
    calls[0].sendTone = () => Promise.reject(new Error('No tones.'));
    expect([await timed(running), calls[0]]).toMatchObject([{ rc: 5303, state: 'error' }, { isOpen: false }]);
  });

  test.each([
    ['TONESTRING(1) FILE(a.wav gone.wav)', 5104, 'gone.wav. There is no such file'],
    ['TONESTRING(1) FILE(lib)', 5104, 'FILETYPE(WORDLIB)'],
    ['TONESTRING(1\r\nX: 1) FILE(a.wav)', 5102, 'position 2'],
    ['TONESTRING(1@elsewhere) FILE(a.wav)', 5102, 'position 2'],
    ['TONESTRING(1?Subject=a) FILE(a.wav)', 5102, 'position 2'],
    ['TONESTRING(,1) FILE(a.wav)', 5102, 'no number'],
    ['TONESTRING(1) FILE()', 5102, 'FILE is empty'],
    ['FILE(a.wav)', 5102, 'TONESTRING(...) is required'],
    ['TONESTRING(1) FILE(lib) FILETYPE(WORDLIB)', 5102, 'VAR(...) is required'],
    ['TONESTRING(1) FILE(lib) FILETYPE(WORDLIB) VAR(none)', 5103, 'NONE is not set'],
    [`${CALL} VAR(x)`, 5102, 'VAR needs'],
    [`${CALL} RINGS(0)`, 5102, 'RINGS takes'],
    [`${CALL} SYSTEM(other)`, 5103, 'MAIN, SPARE'],
    [`${CALL} NAME(other)`, 5103, 'ENGINEDEFAULT'],
    [`${CALL} CHANNEL(1)`, 5204, 'Invalid channel handle'],
  ])('%j fails before anything is dialled', async (command, rc, cause) => {
    const { run, dialled } = engineWith();
    expect([await run(command), dialled]).toMatchObject([
      { rc, state: 'error', error: expect.stringContaining(cause) },
      [],
    ]);
  });

  test.each([
    ['', (call) => (call.press('7'), forEver()), 'key'],
    ['INTERRUPT(NO)', (call) => call.press('7'), 'end'],
  ])('with "%s" a key during the message is kept for GETDIGITS', async (operand, during, endedBy) => {
    const { run } = engineWith({ during });
    expect(await run(`${CALL} ${operand}`)).toMatchObject({ rc: 0, endedBy });
    expect((await run('GETDIGITS')).digits).toBe('7');
  });

  test('a hang-up in mid-play is no success, and is not redialled', async () => {
    const { run } = engineWith({ during: (call) => call.hangUp() });
    expect(await run(`${CALL} RETRY(3)`)).toMatchObject({
      rc: 5304,
      state: 'connected',
      endedBy: 'hangup',
      attempts: 1,
    });
  });

  test('a word library plays the words of a variable or a stem, and spells those that it lacks', async () => {
    const { engine, run, call } = await inCall();
    engine.variables.set('text', 'DISK A-1 full.');
    engine.variables.set('list.', ['full', '../a']);
    engine.variables.set('odd', 'a2');
    const say = (name) => run(`PLAY FILE(lib) FILETYPE(WORDLIB) VAR(${name})`);
    await say('text');
    await say('list.');
    expect((await say('odd')).error).toContain('lacks "a2", and "2"');
    expect(call.played.slice(1)).toEqual([
      [10, 12, 13, 11],
      [11, 12],
    ]);
  });

  test('CMDRESP says where the answer goes, and PREFIX what it is called', async () => {
    const { engine, run, printed } = engineWith();
    for (const to of ['REXX', 'XDQ', 'TERMINAL', 'NOWHERE']) await run(`${CALL} CMDRESP(${to}) PREFIX(to${to}.)`);
    const values = ['toRexx', 'toXdq', 'toTerminal', 'toNowhere'].map((name) => engine.variables.get(name));
    expect(values).toEqual(['connected', undefined, undefined, undefined]);
    expect([engine.queue, printed]).toEqual([['connected'], ['TOTERMINAL=connected']]);
  });

  test("a typed request's text cannot add an operand", async () => {
    const { engine, dialled, calls } = engineWith();
    const send = (request) => engine.run(...commandFor('CALLPLAY', request));
    expect((await send({ toneString: "1') SYSTEM('spare", file: 'a.wav' })).rc).toBe(5102);
    expect((await send({ toneString: '1', file: 'a.wav', retry: 1.5 })).error).toContain('RETRY takes');
    await send({ toneString: '+1', file: 'lib', words: ['disk full'], rings: 2, interrupt: false, name: undefined });
    expect([dialled, calls]).toMatchObject([[{ number: '+1', ringMs: 12_000 }], [{ played: [[10, 11]] }]]);
  });
});

describe('GETDIGITS', () => {
  test.each([
    ['', '12', { 'VOX.GETDIGITS.0': '1', 'VOX.GETDIGITS.1': '1' }, 0],
    ['SINGLESTRING(YES) PREFIX(k)', '12', { K: '1' }, 0],
    ['COUNT(4) SINGLESTRING(YES) PREFIX(k)', '12#3', { K: '12' }, 0],
    ['COUNT(4) SINGLESTRING(YES) PREFIX(k)', '12', { K: '12' }, 3000],
    ['COUNT(4) TERMKEY(*a) SINGLESTRING(YES) PREFIX(k)', '1#A3', { K: '1#' }, 0],
    ['IDDELAY(5) PREFIX(k)', '', { 'K.0': '0' }, 500],
    ['COUNT(0) PREFIX(k)', '123', { 'K.0': '3' }, 0],
  ])('"%s" after the keys "%s" gives %j', async (operands, keys, variables, ms) => {
    const { run, call } = await inCall();
    call.press(keys);
    const result = await timed(run(`GETDIGITS ${operands}`));
    expect([result.rc, result.variables, Date.now()]).toEqual([0, variables, ms]);
  });

  test('the delay starts again at each key', async () => {
    const { run, call } = await inCall();
    for (const at of [2000, 4000, 6000]) setTimeout(() => call.press('5'), at);
    const running = run('GETDIGITS COUNT(3)');
    await vi.advanceTimersByTimeAsync(6000);
    expect((await running).digits).toBe('555');
  });

  test('a # after a complete number does not answer the next question', async () => {
    const { run, call } = await inCall();
    call.press('12#34');
    const digits = async () => (await run('GETDIGITS COUNT(2)')).digits;
    expect([await digits(), await digits()]).toEqual(['12', '34']);
    call.press('#56');
    expect(await digits()).toBe('56');
  });

  test('keys outlast a hang-up, and an old answer does not outlast a failure', async () => {
    const { engine, run, call } = await inCall();
    call.press('1');
    await call.hangUp();
    expect(await run('GETDIGITS COUNT(2)')).toMatchObject({ rc: 0, digits: '1' });
    expect([(await run('GETDIGITS')).rc, engine.variables.get('VOX.GETDIGITS.1')]).toEqual([5304, undefined]);
  });

  test('a key that waits skips a question, but never a message', async () => {
    const { run, call } = await inCall();
    call.press('1');
    expect((await run('PLAY FILE(b.wav)')).endedBy).toBe('end');
    expect(await run('PLAYGETDIGITS FILE(a.wav)')).toMatchObject({ endedBy: 'key', digits: '1' });
    expect(call.played).toEqual([[1], [2]]);
  });
});

describe('channels', () => {
  test('those who wait are served in order, and a released handle is dead', async () => {
    const { run } = engineWith({ config: { channels: 1 } });
    const { channel } = await run('GETCHANNEL GROUP(ALL)');
    expect([(await run('GETCHANNEL')).rc, (await run(CALL)).rc, (await run('GETDIGITS')).rc]).toEqual([
      5201, 5201, 5203,
    ]);
    const [first, second] = [run('GETCHANNEL TIMEOUT(-1)'), run('GETCHANNEL CHANNELNUM(1) TIMEOUT(20)')];
    await run(`RELEASECHANNEL CHANNEL(${channel})`);
    expect([(await first).rc, (await timed(second)).rc, Date.now()]).toEqual([0, 5201, 2000]);
    expect((await run(`RELEASECHANNEL CHANNEL(${channel})`)).rc).toBe(5204);
  });

  test('a channel that CALLPLAY took is free once its call is over', async () => {
    const { run, call } = await inCall({ config: { channels: 1 } });
    const waiting = run('GETCHANNEL TIMEOUT(-1)');
    await call.hangUp();
    expect((await waiting).rc).toBe(0);
  });

  test('without CHANNEL, a command means the one call that is still open', async () => {
    const { run, calls } = await inCall();
    await run(CALL);
    calls[1].press('2');
    expect((await run('GETDIGITS')).rc).toBe(5204);
    await calls[0].hangUp();
    expect((await run('GETDIGITS')).digits).toBe('2');
  });

  test("a channel holds one call, at GETCHANNEL's PBX, until it is released", async () => {
    const { run, dialled, calls } = engineWith();
    await run('GETCHANNEL SYSTEM(spare) PREFIX(handle)');
    await run(`${CALL} CHANNEL(handle)`);
    expect([(await run(`${CALL} CHANNEL(handle)`)).rc, calls[0].isOpen]).toEqual([5202, true]);
    await run('RELEASECHANNEL CHANNEL(handle)');
    expect([dialled, calls]).toMatchObject([[{ pbx: { uri: 'sip:spare.invalid' } }], [{ isOpen: false }]]);
  });

  test('closing stops ringing, redialling, playing and waiting, and leaves no call or timer', async () => {
    const { engine, run, dialled, calls } = engineWith({
      answers: ['ringing', 'busy'],
      during: forEver,
      config: { channels: 3 },
    });
    const running = [1, 2, 3].map(() => run(`${CALL} RETRY(9)`));
    await until(() => calls[0]?.played.length);
    running.push(run('GETCHANNEL TIMEOUT(-1)'));
    await setImmediate();
    await engine.close();
    expect((await Promise.all([...running, run(CALL)])).map(({ rc }) => rc)).toEqual(Array(5).fill(5305));
    expect([dialled.length, calls[0].isOpen, vi.getTimerCount()]).toEqual([3, false, 0]);
  });
});
