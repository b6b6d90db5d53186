import { Recorder, readScript } from '@greenroom/script';
import { linesOf, loadCodePage } from '@greenroom/tn3270';
import { connected, screen, update } from '@greenroom/tn3270/testing';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { answering, imageOf, scriptOf, signOn, titled } from '../testing/scripted.ts';
import { maskedInputsOf, replay, ScriptUpdate } from './index.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const ENTER = { key: 'Enter' };
const at = (row, column, text) => ({ at: { row, column }, text });
const SIGN_ON = { key: 'Enter', entries: [at(3, 12, 'AB'), at(4, 12, 'anything')] };
const hidden = ['tide4'];

/** Also gives how long the replay took, and for each screen how many differences it had. */
async function run(terminal, script, options = {}) {
  const screens = [];
  const start = performance.now();
  const outcome = replay(terminal, script, {
    onScreen: ({ image, comparison }) => screens.push([image, comparison?.differences.length]),
    ...options,
  }).then((stop) => ({ stop, screens, took: performance.now() - start }));
  await vi.runAllTimersAsync();
  return outcome;
}

describe('waiting', () => {
  const script = scriptOf(titled('ONE'), ENTER, titled('TWO').label(2, 2, 'REST'), { key: 'PF3' }, titled('END'));
  const rest = update().label(2, 2, 'REST');

  test.each([
    ['keeps the keyboard between its writes', titled('TWO', { restoreKeyboard: false }), 9000],
    ['frees the keyboard before its last write', titled('TWO'), 1900],
  ])('a host that %s is waited for, and no longer', async (_, first, delay) => {
    const writes = [[10, first], [delay, rest]]; // prettier-ignore
    const { terminal } = answering(titled('ONE'), writes, titled('END'));
    expect(await run(terminal, script)).toEqual({ screens: [1, 3, 5].map((n) => [n, 0]), took: delay + 10 });
  });

  test('nothing more is sent after a screen that differs, and a ticking clock does not put that off', async () => {
    const ticks = Array.from({ length: 20 }, (_, n) => [1000 * n, titled('OOPS').label(9, 2, `10:00:${10 + n}`)]);
    const { terminal, sent } = answering(titled('ONE'), ticks);
    const { stop, took } = await run(terminal, script);
    expect([stop, sent.length, took]).toMatchObject([{ cause: 'different', image: 3 }, 1, 2000]);
  });

  test('the screen before a key is not taken for its answer', async () => {
    const { terminal } = answering(titled('ONE'));
    const { stop } = await run(terminal, scriptOf(titled('ONE'), ENTER, titled('ONE')));
    expect(stop).toMatchObject({ cause: 'timeout', image: 3, message: expect.stringContaining('not answered') });
  });

  test('an unsolicited screen is waited for, and one that the host passes over is told of', async () => {
    const { terminal } = answering(titled('ONE'), [[10, titled('WAIT')], [20_000, titled('DONE')]]); // prettier-ignore
    const recorded = scriptOf(titled('ONE'), ENTER, titled('WAIT'), titled('HALF'), titled('DONE'));
    const { stop, screens } = await run(terminal, recorded);
    expect([stop, screens.join(' ')]).toEqual([undefined, '1,0 3,0 4, 5,0']);
  });

  test('a screen that comes during the think time is not typed on', async () => {
    const { terminal, sent } = answering(titled('ONE'));
    setTimeout(() => terminal.host.send(titled('BROADCAST')), 500);
    const { stop } = await run(terminal, script, { thinkTime: { option: 4, time: 1000, percent: 100 } });
    expect([stop, sent]).toMatchObject([{ cause: 'different', image: 1 }, []]);
  });

  test.each([
    [2, 0],
    [3, 3000 + 500],
    [4, 500 + 500],
  ])('think-time option %i at 50 per cent takes %i ms', async (option, thinking) => {
    const { terminal } = answering(titled('A'), titled('B'), titled('C'));
    const timed = scriptOf(titled('A'), { ...ENTER, thinkTime: 6000 }, titled('B'), ENTER, titled('C'));
    expect((await run(terminal, timed, { thinkTime: { option, time: 1000, percent: 50 } })).took).toBe(thinking + 20);
  });

  test('a pause holds the next input until the user goes on', async () => {
    const { terminal, sent } = answering(titled('A'), titled('B'), titled('C'));
    const paused = [];
    const pause = async (image) => void paused.push([image, sent.length]);
    const { stop } = await run(terminal, scriptOf(titled('A'), ENTER, titled('B'), '<PAUSE>\n', ENTER), { pause });
    expect([stop, paused]).toEqual([undefined, [[4, 1]]]);
  });

  test.each([
    ['a wait for a screen', {}, 3],
    ['a think time', { thinkTime: { option: 4, time: 99_000, percent: 100 } }, 2],
    ['a pause', { thinkTime: { option: 1 }, pause: () => new Promise(() => {}) }, 2],
  ])('a lost host ends %s at once, and so does Stop', async (_, options, image) => {
    const { terminal } = answering(titled('ONE'));
    setTimeout(() => terminal.detach(), 50);
    expect(await run(terminal, script, options)).toMatchObject({ stop: { cause: 'lost', image }, took: 50 });

    const stopper = new AbortController();
    setTimeout(() => stopper.abort(), 50);
    const stopped = await run(answering(titled('ONE')).terminal, script, { ...options, signal: stopper.signal });
    expect(stopped).toMatchObject({ stop: { cause: 'stopped', image }, took: 50 });
  });

  test('a host may hang up after the last screen', async () => {
    const { terminal } = answering(titled('A'), [[10, titled('BYE', { restoreKeyboard: false })], [20, 'hang up']]); // prettier-ignore
    const { stop, screens } = await run(terminal, scriptOf(titled('A'), ENTER, titled('BYE')));
    expect([stop, screens.at(-1)]).toEqual([undefined, [3, 0]]);
  });

  test('Attn goes to a host that keeps the keyboard', async () => {
    const busy = titled('BUSY', { restoreKeyboard: false });
    const { terminal } = answering(titled('A'), busy, titled('READY'));
    const { stop } = await run(terminal, scriptOf(titled('A'), ENTER, busy, { key: 'Attn' }, titled('READY')));
    expect(stop).toBeUndefined();
  });
});

test('the host gets the bytes that it got in the recording, with nulls, Dup and double-byte text', async () => {
  const codePage = await loadCodePage('930');
  const form = () =>
    screen({ codePage })
      .input(1, 2, { length: 9, text: 'OLD TEXT' })
      .input(2, 2, { length: 9 })
      .input(3, 2, { length: 12, mixedInput: true })
      .cursor(1, 2);
  const original = connected(form(), { codePage });
  const recorder = new Recorder(original);
  original.press('EraseEOF');
  original.type('A');
  original.press('Right');
  original.type('B');
  original.pressAll('Tab', 'FieldMark', 'Dup');
  original.type('A注文B');
  const bytes = original.submit('PF5');

  const terminal = connected(form(), { codePage });
  terminal.press('Insert');
  terminal.host.heard();
  await run(terminal, readScript(recorder.stop()));
  expect(terminal.host.heard()).toEqual([bytes]);
});

test('a long text is typed without an image of the screen for each character', async () => {
  const form = () => screen().input(1, 2, { length: 1500 });
  const { terminal } = answering(form());
  const image = vi.spyOn(terminal, 'image');
  await run(terminal, scriptOf(form(), { key: 'Enter', entries: [at(1, 2, 'A'.repeat(1500))] }));
  expect(image.mock.calls.length).toBeLessThan(50);
  expect(linesOf(terminal.image()).join('').trim()).toBe('A'.repeat(1500));
});

describe('hidden input', () => {
  const script = scriptOf(signOn(), SIGN_ON, titled('MENU'));
  const isUntouched = (terminal) => terminal.image().fields.every((field) => !field.modified);

  test('it reaches the host, and the cursor does not give its length away', async () => {
    const { terminal, sent } = answering(signOn(), titled('MENU'));
    expect((await run(terminal, script, { hidden })).stop).toBeUndefined();
    expect(sent).toEqual(['7d c3 7b 11 c2 6b c1 c2 11 c3 7b a3 89 84 85 f4']);
  });

  const maskAll = { ranges: [{ from: { row: 1, column: 1 }, to: { row: 24, column: 80 } }] };
  test.each([
    [
      'on a screen that differs, even when told to go on',
      signOn(undefined, 'SIGN UP'),
      { goOn: () => true },
      'matches',
    ],
    ['in a field that shows, even under a mask', signOn({}), { masks: maskAll }, 'would show'],
    ['where it would run on into the next field', signOn(), { hidden: ['123456789'] }, 'too long'],
    ['where none was given', signOn(), { hidden: [] }, 'No text'],
  ])('it is not typed %s', async (_, live, options, why) => {
    const { terminal, sent } = answering(live);
    const { stop } = await run(terminal, script, { hidden, ...options });
    expect(stop).toMatchObject({ cause: 'input', image: 2, message: expect.stringContaining(why) });
    expect([sent, isUntouched(terminal)]).toEqual([[], true]);
  });

  test('it is not typed without a recorded screen, or on one that stands only for a moment', async () => {
    const blind = answering(signOn());
    const inputOnly = readScript('<INPUT>\n<KEY>ENTER\n<HIDDEN>2\n</INPUT>');
    expect((await run(blind.terminal, inputOnly, { hidden })).stop.cause).toBe('input');

    const { terminal, sent } = answering(signOn());
    setTimeout(() => terminal.host.send(titled('CLOSED')), 100);
    expect((await run(terminal, script, { hidden })).stop.cause).toBe('different');
    expect([...blind.sent, ...sent]).toEqual([]);
  });

  test('what was typed of it is taken back when the rest cannot be', async () => {
    const { terminal } = answering(signOn());
    const { stop } = await run(terminal, script, { hidden: ['abЖ'] });
    expect(stop.message).not.toMatch(/Ж/);
    expect(terminal.submit()).toMatch(/11 c3 7b$/);
  });

  test('it does not run on into the next field when its shifts have used up the room', async () => {
    const codePage = await loadCodePage('930');
    const terminal = connected(signOn({ display: 'hidden', mixedInput: true }), { codePage });
    const recorded = scriptOf(new Recorder(terminal).stop(), '<INPUT>\n<KEY>ENTER\n<HIDDEN>2\n</INPUT>\n');
    const { stop } = await run(terminal, recorded, { hidden: ['注ABCDE'] });
    expect([stop.cause, linesOf(terminal.image())[4].slice(11).trim()]).toEqual(['input', '']);
  });

  test('a host that shows it, in capitals, does not get it into a result', async () => {
    const { terminal } = answering(signOn(), titled('NO SUCH PASSWORD: TIDE4'));
    const { stop } = await run(terminal, script, { hidden });
    expect(linesOf(stop.comparison.live)[0].trim()).toBe('NO SUCH PASSWORD: *****');
    expect(JSON.stringify(stop.comparison.differences)).not.toMatch(/tide4/i);
  });
});

describe('masked input', () => {
  const typing = (text) => scriptOf(signOn(), { key: 'Enter', entries: [at(3, 12, text)] }, titled('HELLO ****'));

  test.each(['****', '*', '** **', 'PO ****', 'AB ** C', '＊＊', 'A***Z'])('%s is asked for', (text) => {
    expect(maskedInputsOf(typing(text))).toEqual([{ image: 2, label: 'User', text, room: 8 }]);
  });

  test.each(['SYS1.*', 'A.**', 'PRE *', '2*3', '//*****', '/*** A'])('%s is typed as it stands', (text) => {
    expect(maskedInputsOf(typing(text))).toEqual([]);
  });

  test('nothing is sent without its text', async () => {
    const { terminal, sent } = answering(signOn(), titled('HELLO ANNA'));
    const { stop } = await run(terminal, typing('****'));
    expect([stop, sent]).toMatchObject([{ cause: 'input', image: 2 }, []]);
  });

  test('the given text goes in its place, and masked cells of a screen may then differ', async () => {
    const { terminal } = answering(signOn(), titled('HELLO ANNA'));
    const typed = [];
    terminal.on('send', (_, image) => typed.push(linesOf(image)[2].slice(11).trim()));
    const { stop } = await run(terminal, typing('****'), { masked: ['ANNA'], masks: { asterisks: true } });
    expect([stop, typed]).toEqual([undefined, ['ANNA']]);
  });
});

describe('updating', () => {
  const form = (...rows) =>
    rows.reduce((form, label, n) => form.label(3 + n, 2, label).input(3 + n, 12, { length: 4 }), titled('FORM'));

  async function updated(script, terminal) {
    const changes = new ScriptUpdate(script);
    const onScreen = (result) => changes.takeScreen(result);
    const { stop } = await run(terminal, script, { goOn: () => true, onScreen, onMoved: (i) => changes.takeInput(i) });
    return stop ?? changes.apply().text;
  }

  test('only the records of the screen change, and comments, masks, pop-ups and line ends stay', async () => {
    const lines = (title, ...more) =>
      ['* top', '<OUTPUT>7', '* the title', `<S01> ${title}`, ...more, '<MASK>9,1', '<POP>2,2', '<S01>kept', '</POP>']
        .concat('<PAUSE>', '</OUTPUT>', '')
        .join('\r\n');
    const text = await updated(readScript(lines('OLD', '<S05>GONE')), connected(titled('NEW')));
    expect(text).toBe(lines('NEW', '<FIELD>1,1 PROTECTED', '<CURSOR>1,1'));
  });

  test('masked text that has kept its place and length stays masked, and each screen that had some is named', async () => {
    const script = readScript(
      ['<S01> Name ***** *** Total 1', '<S01> Name *****', '<S01> * New item *']
        .map((row) => `<OUTPUT>\n${row}\n</OUTPUT>\n`)
        .join(''),
    );
    const changes = new ScriptUpdate(script);
    ['Name Rigby Ltd Total 2', 'Name Albatross', '* New part *'].forEach((row, index) => {
      const comparison = { recorded: script.groups[index].read().screen, live: imageOf(titled(row)) };
      changes.takeScreen({ image: index + 1, comparison });
    });
    expect(changes.apply().text.match(/(?<=<S01> ).*/g)).toEqual([
      'Name ***** *** Total 2',
      'Name Albatross',
      '* New part *',
    ]);
    expect(changes.masked).toEqual([1, 2]);
  });

  test('an input follows its label to a field that has moved, by position or by number', async () => {
    const input = '<INPUT>\n<KEY>ENTER\n<I01>"A"\n<I(4,12)>"B"\n<CURSOR>4,13\n</INPUT>\n';
    const { terminal, sent } = answering(form('Depot', 'Count', 'Item'), titled('OK'));
    const text = await updated(scriptOf(form('Item', 'Units'), input, titled('OK')), terminal);
    expect(text).toContain('<I03>"A"\n<I(4,12)>"B"\n<CURSOR>4,13');

    const again = answering(form('Depot', 'Count', 'Item'), titled('OK'));
    expect((await run(again.terminal, readScript(text))).stop).toBeUndefined();
    expect(again.sent).toEqual(sent);
  });

  test('an input does not go into another field that has taken its place', async () => {
    const script = scriptOf(form('Item', 'Units'), { key: 'Enter', entries: [at(3, 12, 'A')] });
    expect(await updated(script, connected(form('Units')))).toMatchObject({ cause: 'input', image: 2 });
  });
});
