import { join } from 'node:path';
import { withChanges } from '@greenroom/profile/keymap';
import { writeKeymap } from '@greenroom/profile/keymap-file';
import { PRESETS } from '@greenroom/profile/presets';
import { expect, test } from 'vitest';
import { profileFor } from '../access/profiles.ts';
import { CurrentSettings } from '../current-settings.ts';
import { folderWith } from '../testing/setup.ts';
import { readConfig } from './read-config.ts';

const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User', groupsHeader: 'X-Groups' } };
const FILES = {
  'keys.txt': writeKeymap(withChanges({ 'Alt+KeyQ': 'PF3' })),
  'bad.txt': 'Greenroom keymap 1\nF1 = PF99\n',
  'a.script': '',
  'b.script': '',
};

function read(profiles, rest = {}, label?) {
  const hosts = ['prod', 'test'].map((name) => ({ name, address: '127.0.0.1:23', label }));
  const config = JSON.stringify({ version: 1, access, hosts, profiles, ...rest });
  return new CurrentSettings(readConfig(join(folderWith({ ...FILES, 'config.json': config }), 'config.json')), {});
}

function joined(profiles, { host = 'prod', user = 'ann', groups = ['tellers'] } = {}) {
  const { hosts, settings } = read(profiles);
  return profileFor(hosts.get(host)!, { user, groups }, settings.profiles);
}

test('a profile holds on its hosts, for its users and for the members of its groups', () => {
  const profiles = [{ name: 'A', hosts: 'prod', groups: ['tellers'], users: ['bob'], turnOff: 'copying' }];
  expect(joined(profiles)?.off).toEqual(['copying']);
  expect(joined(profiles, { user: 'bob', groups: [] })?.off).toEqual(['copying']);
  expect(joined(profiles, { groups: ['clerks'] })).toBeUndefined();
  expect(joined(profiles, { host: 'test' })).toBeUndefined();
  expect(joined([{ name: 'A', groups: ['clerks'] }])).toBeUndefined();
});

test('the later profile wins, a lock beats any default, and what is turned off adds up', () => {
  const profile = joined([
    { name: 'A', defaults: { settings: { bell: false, cursor: 'bar' } }, turnOff: ['copying'] },
    { name: 'B', locked: { keymap: 'keys.txt', settings: { theme: 'light', hotspots: true } } },
    { name: 'C', defaults: { keymap: 'PCOMM', settings: { theme: 'classic', cursor: 'underline' } } },
    { name: 'D', locked: { settings: { hotspots: false } }, turnOff: ['printing', 'copying'] },
  ]);
  expect(profile).toEqual({
    settings: { bell: false, cursor: 'underline', theme: 'light', hotspots: false },
    keymap: { 'Alt+KeyQ': 'PF3' },
    macros: [],
    locked: { keymap: 'B', theme: 'B', hotspots: 'D' },
    off: ['copying', 'printing'],
  });
});

test('macros add up, and a locked list leaves only the locked ones', () => {
  const titles = (...profiles) => joined(profiles)!.macros!.map(({ title }) => title);
  const a = { name: 'A', defaults: { macros: ['a.script', { demo: 'tour' }] } };
  expect(titles(a, { name: 'B', defaults: { macros: ['b.script', 'a.script'] } })).toEqual([
    'a.script',
    'tour',
    'b.script',
  ]);
  expect(titles({ name: 'B', locked: { macros: ['b.script'] } }, a)).toEqual(['b.script']);
  expect(titles({ name: 'B', locked: { macros: [] } }, a)).toEqual([]);
});

test("a preset's name and a host's spelling of a value are understood", () => {
  const settings = { model: 4, codePage: 1047, lu: ['A1', 'A2'], unlockOnBind: true };
  const profile = joined([{ name: 'A', defaults: { keymap: 'pcomm', settings } }])!;
  expect(withChanges(profile.keymap!)).toEqual(PRESETS.PCOMM);
  expect(profile.settings).toEqual({ model: '4', codePage: '1047', lu: 'A1,A2', unlockOnBind: 'on' });
});

test.each([
  [{ locked: { settings: { colour: 'red' } } }, /profiles\[0].locked.settings.colour is not a setting. .* theme,/],
  [{ defaults: { settings: { theme: 'pink' } } }, /settings.theme cannot be "pink". Use one of "page", "classic"/],
  [{ defaults: { settings: { bell: 'no' } } }, /settings.bell cannot be "no". Use true or false/],
  [{ defaults: { settings: { fontSize: 13 } } }, /settings.fontSize cannot be 13. Use 0 .* 12, 14/],
  [{ defaults: { settings: { codePage: '9' } } }, /settings.codePage cannot be "9". Use a code page/],
  [{ defaults: { settings: { model: null } } }, /settings.model cannot be null. Use 2, 3, 4, 5 or "fit"/],
  [{ locked: { keymap: 'bad.txt' } }, /profiles\[0].locked.keymap \(.*bad.txt\): Line 2: There is no action "PF99"/],
  [{ locked: { keymap: 'PCOM' } }, /profiles\[0].locked.keymap .* one of "Greenroom", "PCOMM"/],
  [{ locked: { macros: ['c.script'] } }, /profiles\[0].locked.macros\[0] \(.*c.script\)/],
  [{ turnOff: ['pasting'] }, /profiles\[0].turnOff\[0] cannot be "pasting". Use any of "recording"/],
  [{ hosts: ['prd'] }, /profiles\[0].hosts has "prd", which is not a host. Use prod, test/],
  [{ groups: [] }, /profiles\[0].groups cannot be \[]. .* leave the key out/],
  [{ name: undefined }, /profiles\[0].name is missing/],
])('the mistake in %j is named with its fix', (profile, message) => {
  expect(() => read([{ name: 'A', ...profile }])).toThrow(message);
});

test('a profile for a group is refused where the gateway knows no groups', () => {
  expect(() => read([{ name: 'A', groups: 'tellers' }], { access: undefined })).toThrow(/not told users' groups/);
});

test("a label's text is black or white, whichever can be read on its colour", () => {
  const labelOf = (label) => read(undefined, {}, label).hosts.get('prod')!.label;
  expect(labelOf('PRODUCTION')).toEqual({ text: 'PRODUCTION', color: '#c62828', textColor: '#ffffff' });
  expect(labelOf({ text: 'TEST', color: 'Yellow' })).toMatchObject({ textColor: '#000000' });
  expect(labelOf({ text: 'TEST', color: '#757575' })).toMatchObject({ textColor: '#ffffff' });
  expect(labelOf({ text: 'TEST', color: '#767676' })).toMatchObject({ textColor: '#000000' });
  expect(() => labelOf({ text: 'TEST', color: 'url(x)' })).toThrow(/hosts\[0].label.color cannot be .* "red"/);
});
