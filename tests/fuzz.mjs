// Runs the property tests for longer, from a new seed: npm run fuzz [-- FILE-FILTER...]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';

const env = { FUZZ_RUNS: '10000', FUZZ_SEED: String(randomInt(2 ** 31)), ...process.env };
const filters =
  process.argv.length > 2
    ? process.argv.slice(2)
    : ['fuzz', 'differential', 'packages/script', 'packages/demo', 'operands', 'sesscmd/parse'];
const vitest = fileURLToPath(new URL('vitest.mjs', import.meta.resolve('vitest/package.json')));

console.log(`FUZZ_SEED=${env.FUZZ_SEED} FUZZ_RUNS=${env.FUZZ_RUNS}`);
const { status } = spawnSync(process.execPath, [vitest, 'run', '--testTimeout=0', ...filters], {
  env,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
