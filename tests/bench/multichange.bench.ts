import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BUILT_CLI } from '../support/serve.ts';
import { count, inTurns, times } from './measure.ts';
import type { Finding } from './measure.ts';

const SCRIPT = new URL('../../public/demos/order-entry.script', import.meta.url);
const CONTROL = fileURLToPath(new URL('../../docs/examples/order-form.control', import.meta.url));

/** Gives a function that times the whole command on a folder of this many scripts. */
function runOn(root: string, scripts: number): () => number {
  const [input, output] = [join(root, `in-${scripts}`), join(root, 'out')];
  mkdirSync(input);
  for (let index = 0; index < scripts; index++) copyFileSync(SCRIPT, join(input, `demo-${index}.script`));
  return () => {
    rmSync(output, { recursive: true, force: true });
    const start = performance.now();
    const report = execFileSync(process.execPath, [BUILT_CLI, 'multichange', CONTROL, input, '--out', output], {
      encoding: 'utf8',
      maxBuffer: Infinity,
      stdio: 'pipe',
    });
    const time = performance.now() - start;
    if (!report.includes(`: ${count(scripts)} changed. Wrote`)) throw new Error(`Not all ${scripts} were changed.`);
    return time;
  };
}

export default async function (): Promise<Finding[]> {
  const root = mkdtempSync(join(tmpdir(), 'greenroom-bench-'));
  try {
    const [one, small, large] = await inTurns(
      3,
      [1, 100, 1000].map((scripts) => runOn(root, scripts)),
    );
    return [
      {
        measure: 'Changing 1,000 scripts against 100',
        figures: `${count(large)} ms against ${count(small)} ms; ${count(one)} ms for one script, most of it start-up`,
        result: times(large / small),
        target: 'at most 12x',
        met: large / small <= 12,
      },
    ];
  } finally {
    rmSync(root, { recursive: true });
  }
}
