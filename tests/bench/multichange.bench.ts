import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BUILT_CLI } from '../support/serve.ts';
import { count, inTurns, times } from './measure.ts';
import type { Finding } from './measure.ts';

const SCRIPT = new URL('../../public/demos/order-entry.script', import.meta.url);
const REQUESTS = `MODIFY-CONSTANT SCREEN('ORDER ENTRY') AT(1,31) LOCATION(6,2) LENGTH(8) FROM('Quantity') TO('Units')
ADD-FIELD SCREEN('ORDER ENTRY') TYPE(I) LOCATION(7,18) LENGTH(4)
REPLACE-INPUT SCREEN('ORDER ENTRY') LOCATION(6,18) VALUE('20') TO('25')
`;

/** Gives a function that times the whole command on a folder of this many scripts. */
function runOn(root: string, scripts: number): () => number {
  const [control, input, output] = [join(root, 'control'), join(root, `in-${scripts}`), join(root, 'out')];
  writeFileSync(control, REQUESTS);
  mkdirSync(input);
  for (let index = 0; index < scripts; index++) copyFileSync(SCRIPT, join(input, `demo-${index}.script`));
  return () => {
    rmSync(output, { recursive: true, force: true });
    const start = performance.now();
    const report = execFileSync(process.execPath, [BUILT_CLI, 'multichange', control, input, '--out', output], {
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
