// Runs the conformance cases against the built package, with and without x3270's quirks: node tests/conformance.mjs RUNNER
// RUNNER takes an emulator's command, and prints "FAIL NAME.json: ..." for each case that differs, and then the totals.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { marked } from 'marked';

const EMULATOR = 'node dist/cli.js s3270';

/** The cases that docs/conformance.md names in its "Cases" column. */
function documentedCases() {
  const { rows } = marked
    .lexer(readFileSync('docs/conformance.md', 'utf8'))
    .find(({ type, header }) => type === 'table' && header.at(-1).text === 'Cases');
  return rows.flatMap((row) => row.at(-1).tokens.filter(({ type }) => type === 'codespan')).map(({ text }) => text);
}

function check(command, expected) {
  const { stdout, stderr } = spawnSync(process.execPath, [process.argv[2], command], { encoding: 'utf8' });
  const failures = [...stdout.matchAll(/^FAIL (\S+)\.json: .*(\n +want .*\n +got .*)?/gm)];
  const [, passed, failed] = /(\d+) passed, (\d+) failed/.exec(stdout) ?? [];
  const problems = [
    ...(passed > 0 && Number(failed) === failures.length ? [] : [`The run was not understood:\n${stdout}${stderr}`]),
    // A crash or a timeout has no "want" and "got", and is never a documented difference.
    ...failures.filter(([, name, difference]) => !difference || !expected.includes(name)).map(([report]) => report),
    ...expected
      .filter((name) => !failures.some((failure) => failure[1] === name))
      .map((name) => `${name} does not differ, but docs/conformance.md says that it does.`),
  ];
  console.log(`${command}: ${passed} cases agree and ${failed} differ, of which ${expected.length} should.`);
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) process.exitCode = 1;
}

check(EMULATOR, []);
check(`${EMULATOR} -clear x3270Quirks`, documentedCases());
