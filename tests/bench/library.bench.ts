import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serve } from '../support/serve.ts';
import { count, inTurns, times } from './measure.ts';
import type { Finding } from './measure.ts';

const SCRIPT = readFileSync(new URL('../../public/demos/order-entry.script', import.meta.url));

async function libraryOf(demos: number) {
  const data = mkdtempSync(join(tmpdir(), 'greenroom-bench-'));
  for (let index = 0; index < demos; index++) {
    const folder = join(data, 'demos-v1', `demo-${index}`);
    mkdirSync(folder, { recursive: true });
    for (const revision of [1, 2, 3]) writeFileSync(join(folder, `${revision}.script`), SCRIPT);
  }
  const gateway = await serve({ args: ['--data', data] });
  async function list() {
    const start = performance.now();
    const listed = (await (await fetch(`${gateway.url}api/demos`)).json()).demos.length;
    if (listed !== demos) throw new Error(`${listed} of ${demos} demos were listed.`);
    return performance.now() - start;
  }
  return { list, first: await list(), close: () => gateway.stop().then(() => rmSync(data, { recursive: true })) };
}

export default async function (): Promise<Finding[]> {
  const libraries = [await libraryOf(100), await libraryOf(1000)];
  const [small, large] = await inTurns(
    9,
    libraries.map(({ list }) => list),
  );
  await Promise.all(libraries.map(({ close }) => close()));
  return [
    {
      measure: 'Listing 1,000 demos against 100',
      figures: `${count(large)} ms against ${count(small)} ms; ${count(libraries[1].first)} ms the first time`,
      result: times(large / small),
      target: 'at most 12x',
      met: large / small <= 12,
    },
  ];
}
