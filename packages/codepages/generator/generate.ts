import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { CODE_PAGES } from '../src/catalog.ts';

const input = Buffer.from(Array.from({ length: 191 }, (_, index) => [0x40 + index, 0x25]).flat());
const lines = CODE_PAGES.map(({ name }) => {
  const { stdout } = spawnSync('iconv', ['-c', '-f', `IBM${name === 'bracket' ? '037' : name}`, '-t', 'UTF-8'], {
    input,
  });
  const graphics = stdout
    .toString()
    .split('\n')
    .slice(0, 191)
    .map((text) => (text >= ' ' ? text : '\ufffd'));
  if (name === 'bracket')
    for (const [byte, text] of [
      [0xad, '['],
      [0xbd, ']'],
      [0xba, 'Ý'],
      [0xbb, '¨'],
    ] as const)
      graphics[byte - 0x40] = text;
  return `  '${name}': ${JSON.stringify(graphics.join(''))},\n`;
});
writeFileSync(
  new URL('../src/tables/single-byte.ts', import.meta.url),
  `// Generated from glibc's iconv.\nexport const SINGLE_BYTE: Record<string, string> = {\n${lines.join('')}};\n`,
);
