import { existsSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { filesUnder, libraryAt, scriptTitled } from '../../../../gateway/src/testing/library.ts';
import { folderWith } from '../../../../gateway/src/testing/setup.ts';
import { serve } from '../../../../tests/support/serve.ts';

async function gatewayOn(options: Parameters<typeof serve>[0]) {
  const gateway = await serve(options);
  onTestFinished(async () => void (await gateway.stop()));
  return { ...gateway, ...libraryAt(gateway) };
}

test('of saves at once through two gateways on one folder, one wins and each other gets a conflict', async () => {
  const data = join(folderWith({}), 'new', 'library');
  const gateways = await Promise.all([gatewayOn({ args: ['--data', data] }), gatewayOn({ config: { data } })]);
  const winners: string[] = [];
  for (let base = 0; base < 15; base++) {
    const texts = [0, 1, 2, 3].map((author) => scriptTitled(`Author ${author} after ${base}`));
    const answers = await Promise.all(texts.map((text, author) => gateways[author % 2].save('pay', text, base)));
    expect(answers.map(({ status }) => status).sort()).toEqual([base ? 200 : 201, 409, 409, 409]);
    winners.push(texts[answers.findIndex(({ status }) => status !== 409)]);
    for (const { list } of gateways) expect(await list()).toMatchObject([{ revision: base + 1 }]);
  }
  for (const [index, text] of winners.entries())
    expect((await gateways[index % 2].read('pay', index + 1)).body).toBe(text);
  expect(filesUnder(data)).toHaveLength(winners.length);
});

test('a gateway that is killed in mid-save leaves the library whole', async () => {
  const data = folderWith({});
  const start = () => gatewayOn({ args: ['--data', data] });
  const large = scriptTitled('Large', `* ${'x'.repeat(1000)}\n`.repeat(15_000));
  const survivor = await start();
  await survivor.save('pay', scriptTitled('Small'));

  // The kill follows the first sign of the save on the disk. Where the save outruns it, there is another try.
  let cutShort = false;
  for (let tries = 0; tries < 10 && !cutShort; tries++) {
    const [base] = await survivor.revisions('pay');
    const before = (await survivor.read('pay')).body;
    const victim = await start();
    const watcher = watch(join(data, 'demos-v1/pay'), () => void victim.stop('SIGKILL'));
    await victim.save('pay', large, base).catch(() => undefined);
    await victim.stop('SIGKILL');
    watcher.close();
    cutShort = !existsSync(join(data, `demos-v1/pay/${base + 1}.script`));
    expect((await survivor.read('pay')).body === (cutShort ? before : large)).toBe(true);
  }
  expect(cutShort).toBe(true);
  expect(filesUnder(data).filter((file) => file.endsWith('.tmp'))).toHaveLength(1);

  const restarted = await start();
  const [{ revision }] = await restarted.list();
  expect(await restarted.save('pay', scriptTitled('Next'), revision)).toMatchObject({ status: 200 });
  expect(filesUnder(data)).toHaveLength(revision + 1);
}, 90_000);
