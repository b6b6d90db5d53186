import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };

/** Every published name. One may be added here, but none may ever be taken away. */
const SURFACE = {
  './ati': {
    values: `Ati AtiError LogonError autoLogon ati drop escape extract logwrt num numvalue rename say scrcomp scrhas send set share value wait
      waitFirst when CASI EOL FALSE FIRST LAST OFF ON TRUE
      getscrn sesscmd copies index left length right strip stripl stript substr upper word words
      backtab btab cdn clear clf crt cup curdown curleft curright curup delete enter eraseeof ereof home ins insert newline
      nl reset tab pa1 pa2 pa3 pf01 pf02 pf03 pf04 pf05 pf06 pf07 pf08 pf09 pf1 pf2 pf3 pf4 pf5 pf6 pf7 pf8 pf9 pf10 pf11
      pf12 pf13 pf14 pf15 pf16 pf17 pf18 pf19 pf20 pf21 pf22 pf23 pf24`,
    types: `AtiValue LogonOptions LogonRecipe Condition Conditions ProgramOptions RowCol SearchOptions SetOptions
      WaitResult WaitTime WhenBlock SesscmdDialect SesscmdOptions SesscmdResult SesscmdSessions`,
    members: {
      Ati: `age attach audit close connected curcol currow date datetime display drop extract getTerminal hitcol hitrow
        hitstr keylock keys keyunlock logcount logdest logmax logtrunc logwrt maxcol maxlostwarn maxrow maxwait
        milliage newProgram new_program numvalue onerror rc rename say scrcomp scrdelay scrhas scrlibs scrupdate
        send sendstr ses_exc seslost session session24 sessionid sessions set share showline showtype time trace
        value wait waitFirst waitsleep when`,
    },
  },
  './tn3270': {
    values: 'KEYS Terminal fieldAt fieldsOf linesOf loadCodePage textAt',
    types: `CodePage Color Field FieldAttributes Highlight HostKey Key KeyResult KeyboardSettings LockReason Model
      Position SavedTerminal ScreenImage ScreenSize TerminalEvents TerminalOptions TerminalStatus Transport`,
    members: { Terminal: 'attach canType detach image moveCursor on press receive restore save settings status type' },
  },
  './embed': {
    values: '',
    types: `ErrorDetail GreenroomDemoElement GreenroomEvents GreenroomTerminalElement RunResult ScreenDetail StepDetail
      Token`,
    members: {
      GreenroomDemoElement: 'pause play run text token',
      GreenroomTerminalElement: 'connect disconnect press read terminal token type',
    },
  },
  './voice': {
    values: 'Voice callPlay',
    types: `CallPlayRequest CallState ChannelRequest GetChannelRequest GetDigitsRequest Pbx PlayRequest VerifyUserRequest
      VoiceOptions VoiceResult`,
    members: {
      Voice: 'callPlay close getChannel getDigits play playGetDigits queue releaseChannel run set value verifyUser',
    },
  },
  './script': {
    values: `Recorder ScriptError checkScript decodeScript describeProblem formatHeader formatInput formatOutput
      readScript applyRequests decodeControlFile describeResults encodeLike formatRequest readControlFile`,
    types: `Group Input InputGroup Output OutputGroup Popup Problem RecorderOptions Script ChangeRequest Outcome
      RequestResult`,
    members: { Recorder: 'imageCount stop text' },
  },
};

const built = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const typesOf = (entry: string) => built(manifest.exports[entry].types);
const sorted = (names: string) => (names.match(/\S+/g) ?? []).sort();
const namesOf = (symbols: ts.Symbol[]) =>
  symbols
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('#'))
    .sort();

const program = ts.createProgram(Object.keys(SURFACE).map(typesOf), { noLib: true, types: [] });
const checker = program.getTypeChecker();

test('the package has no entry point but these', () => {
  expect(Object.keys(manifest.exports).sort()).toEqual([...Object.keys(SURFACE), './package.json'].sort());
});

test.each(Object.entries(SURFACE))('%s publishes just the names that are kept for good', async (entry, expected) => {
  const { default: anywhere, node = anywhere } = manifest.exports[entry];
  for (const file of [anywhere, node]) {
    expect(Object.keys(await import(built(file))).sort()).toEqual(sorted(expected.values));
  }

  const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))));
  expect(namesOf(declared)).toEqual(sorted(`${expected.values} ${expected.types}`));
  for (const [name, members] of Object.entries(expected.members)) {
    const type = checker.getDeclaredTypeOfSymbol(declared.find((symbol) => symbol.name === name));
    const isPublic = ({ valueDeclaration }) =>
      !(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Protected);
    expect(namesOf(type.getProperties().filter(isPublic))).toEqual(sorted(members));
  }
});

test('the command and the libraries share one copy of the engine', () => {
  const files = ['dist', 'dist/chunks'].flatMap((folder) =>
    readdirSync(built(folder)).map((name) => built(`${folder}/${name}`)),
  );
  const holdsEngine = (file) =>
    file.endsWith('.js') && readFileSync(file, 'utf8').includes('The bytes must be a Uint8Array.');
  expect(files.filter(holdsEngine)).toHaveLength(1);
});

test('no declaration names a workspace', () => {
  const files = program.getSourceFiles();
  expect(files.length).toBeGreaterThanOrEqual(Object.keys(SURFACE).length);
  expect(files.filter(({ text }) => text.includes('@greenroom/')).map(({ fileName }) => fileName)).toEqual([]);
});

test.each([
  ['third-party-licenses.txt', ['@codemirror/view']],
  ['self-contained.html', []],
])('%s has the licences of bundled code and fonts, in full', (file, more) => {
  const text = readFileSync(built(`dist/web/${file}`), 'utf8');
  const [, ...parts] = text.split(/^={80}\n(\S+) \S+\n={80}$/m);
  const licenceOf = (name) => parts[parts.indexOf(name) + 1];
  for (const name of ['svelte', '@xterm/xterm', ...more]) {
    expect(parts).toContain(name);
    expect(licenceOf(name)).toContain('Permission is hereby granted');
  }
  expect(licenceOf('@fontsource/ibm-plex-mono')).toContain('SIL OPEN FONT LICENSE');
  expect(licenceOf('@fontsource-variable/ibm-plex-sans')).toContain('SIL OPEN FONT LICENSE');
  expect(licenceOf('@fontsource/dejavu-mono')).toContain('Bitstream');
});
