import { RecordBuilder } from '@greenroom/tn3270/wire';
import { bindImage } from '../../packages/tn3270/src/testing/host.ts';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { describeWith } from '../support/describe-with.ts';
import { connectTo, expectAsInS3270, play, sent, startRig } from '../support/s3270-rig.ts';
import { PLAIN_TN3270, tn3270e } from '../support/scripted-host.ts';

const PASSWORD = 'kelp-4-tea';
const FIELDS = 'Ascii1(2,1,3,30)';
const FORM = new RecordBuilder()
  .label(1, 2, 'TITLE <b> {Å}')
  .input(2, 2, { length: 20, text: 'ONE TWO  three' })
  .input(3, 2, { length: 8 })
  .input(4, 2, { length: 12, display: 'hidden' })
  .label(5, 2, 'END', { color: 'red', highlight: 'reverse' })
  .cursor(2, 2)
  .build();
const UPDATE = new RecordBuilder({ command: 'write' }).label(1, 2, 'LATER').build();

const connect = (options = {}) => connectTo({ screen: FORM, ...options });
/** s3270 4.1 sends no PA1 with Attn. The differential test checks ours. */
const signalsSent = async (rig) => (await sent(rig)).filter((message) => message !== '6c');
const update = ({ host }) => (host.send(UPDATE), host.settle());

/** The host acts while the line waits. Interrupt tells it that the line has begun. */
function during(line, hostActs) {
  return async ({ host, act }) => {
    const answer = act(`Interrupt() ${line}`);
    const heard = [];
    while (heard.length === 0) heard.push(...(await host.settle()));
    heard.push(...(await host.settle()));
    hostActs(host);
    return { ...(await answer), heard };
  };
}
const writes = (host) => host.send(UPDATE);
const hangsUp = (host) => host.hangUp();

/** For failures whose wording is each program's own. */
function outcome(step) {
  return async (rig) => ({ ...(await (typeof step === 'string' ? rig.act(step) : step(rig))), data: undefined });
}

/** Runs each line on a fresh form, and reads the fields after it. */
function eachOnForm(...lines) {
  const fresh = async ({ host, act }) => (await act('Reset'), host.send(FORM), host.settle());
  return [connect(), ...lines.flatMap((line) => [fresh, line, FIELDS])];
}

const QUERIES = (
  'BindPluName CodePage ConnectionState Cursor Cursor1 Formatted LocalEncoding LuName Model Proxy ScreenCurSize ' +
  'ScreenMaxSize ScreenSizeCurrent ScreenSizeMax Ssl Tls Tn3270eOptions TraceFile Nonsense'
)
  .split(' ')
  .map((key) => `Query(${key})`);

// prettier-ignore
const SCRIPTS = {
  'before any connection': [
    '', 'ignore', 'Key(a)', 'Tab', 'Reset', 'Bell', 'Pause', 'Disconnect', 'Reconnect',
    'Wait(1,Output)', 'Wait(Unlock)', 'Wait(Disconnect)', 'Wait(1,InputField)', 'Wait(1,3270Mode)', 'Wait(0.1,Seconds)',
    'Ascii(0,0,3)', 'Wait(1,Output)', 'AsciiField', 'Expect(a,1)', 'Show(Cursor)', 'Info(a)', ...QUERIES,
    outcome('String(a)'), outcome('Connect("")'),
  ],
  'for bad lines': [
    'NoOpCommand', 'E', 'PF', 'PF(25)', 'Connect', 'Ascii(', 'Ascii(1 2)', 'Ascii(0,0,1) Nonsense', 'Wait(Seconds)',
    'Wait(1,Nonsense)', 'Set(nonsense)', outcome('Toggle(aidWait,maybe)'), outcome('Wait(-1,Output)'),
  ],
  'for regions': [
    connect(), 'Ascii', 'ascii(0,0,80)', 'Ascii(5)', 'Ascii(0)', 'Ascii(0,78,5)', 'Ascii(23,79,1)', 'Ascii(23,79,2)',
    'Ascii(0,0,0,0)', 'Ascii(0,0,2,0)', 'Ascii(0,0)', 'Ascii(0,0,-1)', 'Ascii(0,78,2,3)', 'Ascii 0, 1, 5',
    'Ascii1(1,2,5)', 'Ascii1(0,0,1)', 'Ascii1(1,1,2,5)', 'Ebcdic(1,0,2,4)', 'AsciiField', 'EbcdicField', 'ReadBuffer',
    'ReadBuffer(field)', 'PrintText(string)', 'PrintText(string,caption,Orders)', 'MoveCursor(0,79)', 'AsciiField',
    'MoveCursor(99,99)', 'MoveCursor1(0,0)', 'MoveCursor1(3,4)', 'MoveCursor(85)',
  ],
  'for queries in TN3270': [connect(), ...QUERIES, 'Connect(other)', 'Disconnect', ...QUERIES, FIELDS],
  'for queries in TN3270E': [connect({ negotiation: tn3270e(), header: [0, 0, 0, 0, 0] }), ...QUERIES, 'SysReq', sent],
  'in line mode': [
    connect({ negotiation: Buffer.from('Welcome aboard'), screen: null }), 'Query(ConnectionState)', 'Wait(1,NVTMode)',
    'Wait(0.1,3270Mode)', 'Expect(Welc,30)', 'NvtText', 'NvtText', 'Expect(never,1)',
    ({ host }) => host.write('\tuser id: '), 'Expect("id:",30)', sent, 'AnsiText', 'Ascii(0,0,40)',
  ],
  'for Snap': [
    connect(), 'Snap(Rows)', 'Snap', 'String(X)', 'Snap(Status)', 'Snap(Rows)', 'Snap(Cols)', 'Snap(Ascii)',
    'Snap(Ascii1,2,1,9)', 'Snap(Ebcdic,1,0,3)', 'Snap(Nonsense)', update, 'Snap(Ascii,0,0,9)',
  ],
  'for String': eachOnForm(
    String.raw`String("a\"b\\c\qd")`, String.raw`String("\x41-\u00e9-\ec1-\101")`, String.raw`String("a\bb\rc\Td\te")`,
    'String(a,b)', 'String a "b c"', 'String(a"b)', 'String("aΩb")', 'String()', 'MoveCursor(0,3) String(x)',
  ),
  'for Key': eachOnForm(
    'Key(a,0x42,U+00e9)', 'Key(space,at,asciitilde,nobreakspace,yen,mu,questiondown,Ooblique,ssharp,thorn)',
    'Key(eacute,Adiaeresis,ccedilla,aring,Ntilde,ugrave,ocircumflex)', 'CircumNot', 'MoveCursor(0,3) Key(x)',
    'Key(NoFailOnError,x)', outcome('Key(nonsense)'),
  ),
  'for editing': eachOnForm(
    'FieldEnd', 'FieldEnd() Erase', 'Right() BackSpace', 'Right2() DeleteField', 'DeleteWord', 'FieldEnd() DeleteWord',
    'FieldEnd() DeleteWord() DeleteWord', 'MoveCursor(1,6) DeleteWord', 'MoveCursor(0,3) DeleteWord', 'CursorSelect',
    'PasteString(41420a43)', 'PasteString(0x4109420d0a43)', 'PasteString(c3a9)', `PasteString(${'41'.repeat(24)})`,
  ),
  'for reverse input': eachOnForm(
    'Home() ToggleReverse', 'String(pq)', 'Key(p,q)', 'Right() Delete', 'Delete', 'Right() BackSpace', 'Right() Erase',
    'FieldMark', 'Dup', 'Set(reverseInputMode)', 'ToggleReverse() String(pq)',
  ),
  'after C: to a TN3270E host that sends nothing': [
    connect({ prefix: 'C:', negotiation: tn3270e('000204'), screen: null }), 'Query(ConnectionState)', 'Wait(1,Unlock)',
    'Wait(0.1,InputField)', ({ host }) => (host.send([3, 0, 0, 0, 0, ...bindImage()]), host.settle()),
    'Wait(1,InputField)', 'Set(aidWait,false) String(CESN) Enter', sent,
  ],
  'after C: to a TN3270 host that sends nothing': [connect({ prefix: 'C:', screen: null }), 'Wait(1,InputField)'],
  'after S:': [connect({ prefix: 'S:' }), 'Query(TerminalName)'],
  'after A:': [
    connect({ prefix: 'A:', negotiation: Buffer.alloc(0), screen: null }), 'Query(TerminalName)', 'Wait(1,NVTMode)',
    ({ host }) => (host.write(PLAIN_TN3270), host.send(FORM), host.settle()), FIELDS,
  ],
  'after an operator error': [
    connect(), 'MoveCursor(0,3)', 'Key(x)', 'Wait(1,Unlock)', 'String(x)', 'Delete', 'Tab', 'String(x)', FIELDS, sent,
  ],
  'for keys that reach the host': [
    connect(), 'Attn', 'Interrupt', signalsSent, during('PF(3)', writes), during(String.raw`String("a\nb")`, writes),
    FIELDS, during('Enter', hangsUp), connect({ line: 'Reconnect' }), FIELDS,
  ],
  'for Wait': [
    connect(), 'Wait', 'Wait(1,Output)', 'Wait(30, InputField)', 'Wait(3270Mode)', FIELDS, 'Wait(0.1,Output)',
    'Wait(0.1,Disconnect)', during('Wait(30,Output)', writes), 'Set(aidWait,false)', 'Enter', 'Wait(0.1,Unlock)',
    during('Wait(30,Unlock)', writes), 'Enter', during('Wait(30,Unlock)', hangsUp),
    connect(), FIELDS, outcome(during('Wait(30,Output)', hangsUp)), connect(), during('Wait(30,Disconnect)', hangsUp),
  ],
  'for settings': [
    'Set(model,3,codePage,cp273)', 'Query(CodePage)', 'Query(ScreenSizeMax)', 'Toggle(lineWrap)', 'Set(lineWrap)',
    'Set(unlockDelay,false,unlockDelayMs,0)', 'Toggle(trace,clear)', connect(), outcome('Set(model,4)'), 'Toggle(monoCase)',
    FIELDS, 'MonoCase', 'Set(insertMode,true)', 'String(x)', FIELDS, 'ToggleInsert', 'Set(insertMode)', update, 'Ascii(0,0,20)',
  ],
};

describeWith('s3270', 'greenroom s3270 answers as s3270 does', () => {
  test.each(Object.entries(SCRIPTS))('%s', (_, steps) => expectAsInS3270(steps));
});

describe('greenroom s3270 differs on purpose', () => {
  let rig;
  beforeAll(async () => void (rig = await startRig()));
  beforeEach(async () => void (await rig.emulator.run('Disconnect() Set(aidWait,true)')));
  afterAll(() => rig.stop());
  const ours = async (...steps) => (await play(rig, [connect(), ...steps])).slice(1);

  test('Only ReadBuffer sees into a hidden field', async () => {
    const readers = ['Ascii', 'AsciiField', 'Ebcdic', 'EbcdicField', 'Snap() Snap(Ebcdic)', 'Query', 'Set'];
    const prints = ['string', 'html,string', 'rtf,string'].map((form) => `PrintText(${form})`);
    const [, buffer, ...others] = await ours(
      `String("\\t\\t${PASSWORD}")`,
      'ReadBuffer(ebcdic)',
      ...readers,
      ...prints,
    );
    const secret = /kelp|92 85 93 97/;
    expect(buffer.data.join()).toMatch(secret);
    expect(others.filter(({ ok, data }) => !ok || secret.test(data.join()))).toEqual([]);
  });

  test('No error quotes what was to be typed', async () => {
    const lines = ['String("kelp', 'String("kelp\\pf99")', 'String("kelp\\x")', 'Key(kelp)', 'HexString(kelp)'];
    for (const { ok, data } of await ours(...lines, 'PasteString(kelp)', 'MoveCursor(0,3) String(kelp)')) {
      expect(ok).toBe(false);
      expect(data.join()).not.toMatch(/kelp|99/);
    }
  });

  test('A line with a syntax error or a bad escape types nothing', async () => {
    const answers = await ours('String(a) (', 'String("b\\v")', 'AsciiField');
    expect(answers.map(({ ok }) => ok)).toEqual([false, false, true]);
    expect(answers[2].data[0]).toMatch(/^ONE /);
  });

  test('Comments, HexString, a final backslash and Ascii1 from the cursor work', async () => {
    const [comment, , , , text] = await ours('# Enter', 'HexString(c1c2)', 'String("\\\\")', 'Home', 'Ascii1(5)');
    expect(comment).toMatchObject({ ok: true, data: [] });
    expect(text.data).toEqual(['AB\\ T']);
  });

  test('Wait(InputField) waits for the keyboard, also without aidWait', async () => {
    const [, early, late] = await ours('Set(aidWait,false) Enter', 'Wait(0.1,InputField)', during('Wait(30)', writes));
    expect(early).toMatchObject({ ok: false, data: ['Wait(): Timed out'] });
    expect(late).toMatchObject({ ok: true, status: expect.stringMatching(/^U F U /) });
  });

  test('Snap(Wait) saves the next screen, and text goes on after a PA key', async () => {
    const waits = [during('Snap(Wait,30,Output)', writes), during('String("a\\pa2b")', writes)];
    const [, , key, saved, live] = await ours('Ascii(1)', ...waits, 'Snap(Ascii,0,1,2,3)', 'Ascii(1,1,3)');
    expect([key.heard.at(-1), saved.data, live.data]).toEqual(['6e', ['LAT', 'ONE'], ['abE']]);
  });

  test('Expect reads escapes, and finds a line end', async () => {
    const banner = connect({ negotiation: Buffer.from('Ready\r\n\\\x07'), screen: null });
    const [, found, rest] = await play(rig, [banner, 'Expect("\\x64\\171\\r\\n",30)', 'NvtText']);
    expect([found.ok, rest.data]).toEqual([true, ['\\\\\\007']]);
  });

  test('No action runs another program, and no setting is ignored where that would matter', async () => {
    const lines = ['Execute(true)', 'Script(true)', 'PrintText', 'PrintText(true)', 'Set(blankFill,false,proxy,relay)'];
    const answers = await ours(...lines, 'Set(blankFill)');
    expect(answers.map(({ ok }) => ok)).toEqual([...lines.map(() => false), true]);
    expect(answers.at(-1).data).toEqual(['true']);
  });

  test('A key that did not reach the host is an error', async () => {
    const keys = ['Enter', 'PF(3)', 'PA(1)', 'Clear'];
    const [, ...locked] = await ours('MoveCursor(0,3) Key(x)', ...keys, sent);
    expect(locked.pop()).toEqual([]);
    const [, ...offline] = await play(rig, ['Disconnect', ...keys, 'Attn', 'SysReq', 'Interrupt']);
    expect([...locked, ...offline].filter(({ ok, data }) => ok || !data[0].includes('was not sent'))).toEqual([]);
  });

  test('Wait takes the conditions of later releases, which do not see into a hidden field', async () => {
    const met = ['StringAt,1,2,TITLE', 'StringAt,81,"ONE TWO"', 'CursorAt,2,2', 'CursorAt,81', 'InputFieldAt,-22,-79'];
    const unmet = ['StringAt,1,3,TITLE', 'CursorAt,-1,-1', 'InputFieldAt,1,2'];
    const bad = ['CursorAt', 'CursorAt,25,1', 'CursorAt,0,1', 'StringAt,x,y', 'InputFieldAt,1920', 'Unlock,1'];
    const answers = await ours(...[...met, ...unmet, ...bad].map((condition) => `Wait(0,${condition})`));
    expect(answers.map(({ ok, data }) => (ok ? 'met' : /Timed out/.test(data[0]) ? 'unmet' : 'bad'))).toEqual(
      Object.entries({ met, unmet, bad }).flatMap(([name, list]) => list.map(() => name)),
    );
    const [later, hidden, fromEnd] = await play(rig, [
      during('Wait(30,StringAt,1,2,LATER)', writes),
      'MoveCursor1(4,2) String(kelp) Wait(0,StringAt,4,2,kelp)',
      'Ascii1(-24,-79,5)',
    ]);
    expect([later.ok, hidden.data, fromEnd.data]).toEqual([true, ['Wait(): Timed out'], ['LATER']]);
  });

  test('PrintText keeps colours in HTML, and text as text', async () => {
    const [html, rtf] = await ours('PrintText(html,string,caption,<i>)', 'PrintText(rtf,string)');
    expect(html.data.join()).toContain('<span style="color:#7fabff">TITLE &lt;b&gt; {Å}');
    expect(html.data.join()).toContain('<span style="color:#080b0a;background-color:#ff6f6a">END');
    expect(html.data.join()).toContain('&lt;i&gt;</h1>');
    expect(rtf.data[1]).toMatch(/^ TITLE <b> \\\{\\u197\?\\\} +\\par$/);
  });
});
