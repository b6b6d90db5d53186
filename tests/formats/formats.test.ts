import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readLink } from '@greenroom/automation/autologon';
import { readStart } from '@greenroom/automation/members';
import { readConfig, startGateway } from '@greenroom/gateway';
import { checkScript, decodeScript, readScript } from '@greenroom/script';
import { applyRequests, decodeControlFile, formatRequest, readControlFile } from '@greenroom/script/multichange';
import { Cell, linesOf, Terminal } from '@greenroom/tn3270';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { libraryAt } from '../../gateway/src/testing/library.ts';
import { readConfig as readVoiceConfig } from '../../packages/voice/src/config/config.ts';
import { matchesHash } from '../../packages/voice/src/config/pin.ts';
import { readKeymap } from '@greenroom/profile/keymap-file';
import { ownSaveOf } from '../../web/src/data/library/own-saves.ts';
import { unpackScript } from '../../web/src/data/library/payload.ts';
import { readSettings } from '../../web/src/live/settings/store.ts';
import { firstChoices } from '../../web/src/live/transfer/choices.ts';
import { lastSentTo } from '../../web/src/live/transfer/sent-files.ts';
import { sampleBytes, sampleJson, samplePath, sampleText } from './samples.ts';

const SCRIPT = sampleText('test-card.script');
const withoutVersion = ({ version, ...rest }) => (expect(version).toBe(1), rest);

afterEach(() => void vi.unstubAllGlobals().unstubAllEnvs());

test('a script opens with every record', async () => {
  const script = readScript(await decodeScript(sampleBytes('test-card.script')));
  expect(checkScript(script.text)).toEqual([]);
  expect(script).toMatchObject({
    title: 'Test card',
    description: 'Sign on,\nand see every attribute.',
  });
  expect(script.groups).toHaveLength(7);
  expect(script.groups[4]).toMatchObject({ chapter: 'The card', pause: true });

  const [, signOn, menu, , , rare, typed] = script.groups.map((group) => group.read());
  expect(signOn).toMatchObject({ key: 'Enter', entries: [{ text: 'DEMO' }, { text: '', hidden: true }] });
  expect(menu.responseTime).toBe(44);
  expect(rare).toMatchObject({
    masks: [{ row: 1, column: 17, length: 4 }],
    popups: [{ row: 8, column: 4, lines: ['One paragraph.', '', '</POP> is text here.'] }],
    screen: {
      rows: 27,
      columns: 132,
      cursor: { row: 3, column: 2 },
      fields: [
        { display: 'bright' },
        { modified: true, mixedInput: true },
        { display: 'selectable' },
        { charset: 'dbcs' },
        {},
      ],
      styles: [{ row: 27, column: 2, length: 3, color: 'orange', background: 'blue', highlight: 'intensify' }],
    },
  });
  const { rightHalf, dup, fieldMark, shiftOut, shiftIn } = Cell;
  const { cells } = rare.screen;
  expect(cells.slice(7, 17)).toEqual(['力', rightHalf, ' ', 'α', rightHalf, ' ', dup, fieldMark, Cell.null, '2']);
  expect([cells[132], cells[4 * 132 + 2], cells[4 * 132 + 3]]).toEqual(['\u3000', ' ', Cell.null]);
  expect(typed).toEqual({
    key: 'PF13',
    thinkTime: 62_345,
    clockTime: '10:13:54',
    entries: [{ at: 1, text: `A"${shiftOut}注文${shiftIn}` }],
  });
});

test('a recording that a browser kept in parts is a script, with its code page', () => {
  const { records } = sampleJson('drafts.indexeddb.json').stores.find(({ name }) => name === 'parts');
  const parts = records.filter(({ key: [id] }) => id === '9kcpdh13cio71').map(({ value }) => value);
  expect(readScript(parts.join(''))).toMatchObject({ codePage: '037', groups: { length: 3 } });
});

test('a saved terminal has the screen that the script recorded from it, and goes on', () => {
  const terminal = new Terminal();
  const send = vi.fn();
  terminal.restore(sampleJson('saved-terminal.json'), { send });
  expect(linesOf(terminal.image())[0]).toContain('TEST CARD');
  expect(terminal.image()).toEqual(readScript(SCRIPT).groups[4].read().screen);
  terminal.press('PF3');
  // The TN3270E header of 3270 data has five bytes, and the AID follows.
  expect(send.mock.calls[0][0][5]).toBe(0xf3);
});

test('a control file opens with every operand, and each of its requests applies', async () => {
  const { requests, problems } = readControlFile(await decodeControlFile(sampleBytes('changes.control')));
  expect(problems).toEqual([]);
  expect(requests.map(formatRequest)).toEqual(sampleText('changes.control').trim().split('\n').slice(1));
  const { results } = await applyRequests(readScript(SCRIPT), requests, { loadScript: () => readScript(SCRIPT) });
  expect(results.map(({ outcomes }) => outcomes.map(({ status }) => status).join())).toEqual(Array(10).fill('changed'));
});

test('a link with the demo inside gives the script', async () => {
  const [, payload] = /#\/play\/([^/]+)\/5$/.exec(sampleText('share-link.txt').trim());
  expect(await unpackScript(payload)).toBe(SCRIPT);
});

test('a library folder gives every revision and takes the next, and the audit log goes on in the same shape', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-formats-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [data, audit] = [join(folder, 'library'), join(folder, 'audit.jsonl')];
  cpSync(samplePath('library'), data, { recursive: true });
  const gateway = await startGateway({ hosts: [], port: 0, webRoot: folder, data, audit });
  try {
    const library = libraryAt(gateway);
    expect((await library.list()).map(({ name }) => name).sort()).toEqual(['test-card', 'withdrawn']);
    expect((await library.revisions('test-card')).sort()).toEqual([1, 2, 3]);
    expect(await library.revisions('withdrawn')).toEqual([2]);
    expect((await library.read('test-card', 1)).body).toBe(SCRIPT);
    expect((await library.read('test-card')).body).toContain('Revision 3');
    expect((await library.save('test-card', SCRIPT, 3)).status).toBe(200);
  } finally {
    await gateway.close();
  }
  const stored = JSON.parse(sampleText('audit.jsonl').split('\n')[0]);
  expect(JSON.parse(readFileSync(audit, 'utf8'))).toMatchObject({ ...stored, time: expect.any(String), revision: 4 });
});

test("the gateway's config gives every setting", () => {
  const { hosts, ...settings } = sampleJson('gateway.json');
  expect(readConfig(samplePath('gateway.json'))).toMatchObject({
    ...settings,
    audit: samplePath('audit.jsonl'),
    data: samplePath('library'),
    hosts: hosts.map(({ address, ...host }) => ({ ...host, host: address.split(':')[0], port: 992 })),
  });
});

test("CALLPLAY's config gives every setting, and its PIN still matches", async () => {
  vi.stubEnv('PBX_PASSWORD', 'kelp');
  const config = readVoiceConfig(samplePath('voice.json'));
  expect(config).toMatchObject({ channels: 2, voxRate: 6000, sounds: samplePath('sounds') });
  expect(config.pbxs.get('MAIN')).toMatchObject({
    uri: 'sip:pbx.example.com:5060;transport=tcp',
    user: '4100',
    authUser: 'operations',
    domain: 'example.com',
    password: 'kelp',
  });
  const timings = { ringMs: 7000, answerMs: 900, pauseMs: 2500, toneMs: 200, toneGapMs: 150 };
  expect(config.timings.get('SLOW')).toMatchObject(timings);
  expect(await matchesHash('2468', config.pinHashes.get('1001'))).toBe(true);
});

test('a BBVTAS member gives every parameter', async () => {
  expect(await readStart('S BBVTAS.WALL,SUF=WD', { members: samplePath(''), onWarning: expect.unreachable })).toEqual({
    task: 'WALL',
    applid: 'BBVTAS',
    termid: 'F099J100',
    user: 'WALL',
    commands: ['Z', '1', '', 'SCR OVERVIEW'],
    account: 'STORES',
    caps: true,
    devgroup: 'WALLS',
    syspref: 'SYS1',
  });
});

test('an AutoLogon link gives its command', () => {
  const options = new URLSearchParams(sampleText('autologon-link.txt').trim().split('?')[1]);
  expect(readLink(options)).toMatchObject({
    start: { task: 'DEMO', applid: 'HARBOUR', termid: 'TERM0042', user: 'DEMO', commands: ['2', '', 'S'] },
  });
});

test('a keymap file gives every binding', () => {
  const bindings = [...sampleText('keymap.txt').matchAll(/^(\S+) += (\S+)$/gm)].map((match) => match.slice(1));
  expect(bindings).toContainEqual(['F9', 'PA3']);
  expect(readKeymap(sampleBytes('keymap.txt'))).toEqual(Object.fromEntries(bindings));
});

test("a host's settings and the transfer habits keep every value", () => {
  const items = sampleJson('local-storage.json');
  vi.stubGlobal('localStorage', { getItem: (name) => items[name] });
  vi.stubGlobal('location', { pathname: '/' });
  vi.stubGlobal('navigator', { userAgent: 'Windows' });
  expect(readSettings('practice')).toMatchObject(withoutVersion(JSON.parse(items['greenroom.settings:/practice'])));
  expect(firstChoices()).toMatchObject(JSON.parse(items['greenroom.transfer']).habits);
});

test('the names that files were sent under are still known, for their own host', () => {
  const items = sampleJson('sent-files.json', 'v2');
  vi.stubGlobal('localStorage', { getItem: (name) => items[name] });
  expect(lastSentTo('/ws/practice', 'prices  txt a1')).toBe('prices.txt');
  expect(lastSentTo('/ws/other', 'PRICES TXT')).toBeUndefined();
});

test('the list of revisions that a browser saved still tells them from others', () => {
  const items = sampleJson('own-saves.json', 'v2');
  vi.stubGlobal('localStorage', { getItem: (name) => items[name] }).stubGlobal('location', { pathname: '/' });
  const saved = { name: 'orders', imageCount: 9, updated: 1798167242990, size: 10240, revision: 2 };
  expect([ownSaveOf(saved), ownSaveOf({ ...saved, revision: 3 })]).toEqual(['multichange', undefined]);
});
