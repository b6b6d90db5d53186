import { execFileSync, spawnSync } from 'node:child_process';
import { loadCodePage } from '@greenroom/codepages';
import { CODE_PAGES, findCodePage } from '@greenroom/codepages/catalog';
import { expect, test } from 'vitest';
import { CORRECTIONS } from '../../packages/codepages/generator/corrections.ts';
import { describeWith } from '../support/describe-with.ts';

const BYTES = Array.from({ length: 191 }, (_, index) => 0x40 + index);
const PAIRS = BYTES.flatMap((high) => BYTES.map((low) => (high << 8) | low));

/** A line for each code. This does not use the generator's reader, so that a fault there cannot hide. */
function iconvLines(name, codes) {
  const hex = codes.map((code) => (code > 0xff ? `0e${code.toString(16)}0f` : code.toString(16))).join('25');
  const charset = `IBM${{ bracket: '037', 290: '930', 924: '1047' }[name] ?? name}`;
  const { stdout } = spawnSync('iconv', ['-c', '-f', charset, '-t', 'UTF-8'], { input: Buffer.from(hex, 'hex') });
  return stdout
    .toString()
    .split('\n')
    .map((line) => line.replace(/\p{Cc}/u, ''));
}

// Only glibc has iconvconfig. The iconv of macOS and musl lacks most of these pages.
describeWith(['iconv', 'iconvconfig'], "code pages against glibc's iconv", () => {
  test.each(CODE_PAGES)('$name shows every graphic as iconv does, but for its corrections', async ({ name }) => {
    const page = await loadCodePage(name);
    const codes = page.doubleByte ? [...BYTES, ...PAIRS] : BYTES;
    const theirs = iconvLines(name, codes);
    expect(theirs).toHaveLength(codes.length);

    const differences = codes
      .map((code) => [code, (code > 0xff ? page.doubleByte : page).decode(code)])
      .filter(([, ours], index) => ours !== theirs[index]);
    expect(Object.fromEntries(differences)).toEqual(CORRECTIONS[name] ?? {});
  });
});

/** The pages that s3270 lists, each as its name followed by its aliases. */
function pagesOfS3270() {
  const { stdout, stderr } = spawnSync('s3270', ['-v'], { encoding: 'utf8' });
  const entries = (stdout + stderr).match(/\b(cp\d+|bracket)( \(.*?\))?/g);
  return entries.map((entry) => entry.match(/[\w-]+/g)).filter(([name]) => findCodePage(name));
}

describeWith('s3270', 'code pages against s3270', () => {
  test('its aliases name the same pages here', () => {
    const pages = pagesOfS3270();
    expect(pages.length).toBeGreaterThanOrEqual(35);
    for (const [name, ...aliases] of pages) {
      for (const alias of aliases) expect(findCodePage(alias), alias).toBe(findCodePage(name));
    }
  });

  test('it reports the same CGCSGIDs, but for the character sets that the manual lists', async () => {
    const documented = ['cp424', 'cp880', 'cp935', 'cp1364', 'cp1388', 'cp1390', 'cp1399'];
    for (const [name] of pagesOfS3270()) {
      const reply = execFileSync('s3270', ['-codepage', name], { input: 'Query(CodePage)\n', encoding: 'utf8' });
      const numbers = (label) =>
        [...reply.matchAll(new RegExp(`${label} (\\d+)`, 'g'))].map((match) => Number(match[1]));
      const page = await loadCodePage(name);
      const ours = [page, page.doubleByte].filter(Boolean).map((set) => set.cgcsgid);
      expect(
        ours.map((id) => id & 0xffff),
        name,
      ).toEqual(numbers('cpgid'));
      if (!documented.includes(name))
        expect(
          ours.map((id) => id >>> 16),
          name,
        ).toEqual(numbers('gcsgid'));
    }
  });
});
