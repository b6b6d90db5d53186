import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { marked } from 'marked';
import { describe, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PAGES = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

// The entry point runs the program as it loads, so the commands are registered again here.
const program = new Command('greenroom').version('0');
const commandModules = import.meta.glob(['../packages/cli/src/commands/*.ts', '!**/*.test.ts'], { eager: true });
for (const [name, register] of Object.values(commandModules).flatMap(Object.entries)) {
  if (name.startsWith('register')) register(program);
}

function tokensOf(file, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(resolve(ROOT, file), 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** As GitHub makes them from the headings. */
const anchorsOf = (file) =>
  tokensOf(file, 'heading').map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (file) =>
  tokensOf(file, 'link', 'image')
    .filter(({ href }) => !/^[a-z]+:/.test(href))
    .map(({ href }) => {
      const [path, anchor] = href.split('#');
      return { href, anchor, target: path ? resolve(ROOT, dirname(file), path) : resolve(ROOT, file) };
    });

/** Each `greenroom` command in a shell block, as words, less what is in quotes. `npm start` is `greenroom serve`. */
const commandsOf = (file) =>
  tokensOf(file, 'code')
    .filter(({ lang }) => lang === 'sh')
    .flatMap(({ text }) => text.replaceAll('\\\n', ' ').split('\n'))
    .map((line) => line.replace(/"[^"]*"|'[^']*'|#.*/g, '').replace(/^npm start --/, 'greenroom serve'))
    .flatMap((line) => line.match(/(?<=(?:^|\s)greenroom +)[^|;&]+/g) ?? [])
    .map((command) => command.trim().split(/[\s=]+/));

function faultsOf([name, ...words]) {
  const isFlag = (word) => /^--?[a-z]/.test(word);
  const command = isFlag(name) ? program : program.commands.find((each) => each.name() === name);
  if (!command) return [`greenroom ${name}`];
  // s3270 reads its own options, and has them only in its help.
  const known =
    name === 's3270'
      ? command.helpInformation().split(/[\s,]+/)
      : ['--help', ...command.options.map(({ long }) => long)];
  return [name, ...words].filter((word) => isFlag(word) && !known.includes(word)).map((flag) => `${name} ${flag}`);
}

describe.each(['README.md', ...PAGES])('%s', (file) => {
  test('Every relative link leads to a file, and to a heading that it has', () => {
    const broken = linksOf(file).filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    );
    expect(broken.map(({ href }) => href)).toEqual([]);
  });
});

test('The README links to every page', () => {
  const linked = linksOf('README.md').map(({ target }) => target);
  expect(PAGES.filter((page) => !linked.includes(join(ROOT, page)))).toEqual([]);
});

test('Every command and flag in a code block exists', () => {
  const commands = ['README.md', ...PAGES].flatMap(commandsOf);
  expect(commands.length).toBeGreaterThan(20);
  expect(commands.flatMap(faultsOf)).toEqual([]);
});
