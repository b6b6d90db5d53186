import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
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
  for (let base = 0; base < 8; base++) {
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

/** Kills its process when half of a file is written. */
const CRASH = `
  const files = require('node:fs/promises');
  const { open } = files;
  files.open = async (...args) => {
    const file = await open(...args);
    file.writeFile = (bytes) => file.write(bytes.slice(0, bytes.length / 2)).then(() => process.kill(process.pid, 'SIGKILL'));
    return file;
  };
  require('node:module').syncBuiltinESMExports();`;

test('a gateway that is killed in mid-save leaves the library whole, and a large save is checked like a small one', async () => {
  const data = folderWith({});
  const survivor = await gatewayOn({ args: ['--data', data] });
  await survivor.save('pay', scriptTitled('Small'));

  vi.stubEnv('NODE_OPTIONS', `--require "${join(folderWith({ 'crash.cjs': CRASH }), 'crash.cjs')}"`);
  const victim = await gatewayOn({ args: ['--data', data] }).finally(() => vi.unstubAllEnvs());
  await expect(victim.save('pay', scriptTitled('Lost'), 1)).rejects.toThrow();
  expect((await survivor.read('pay')).body).toBe(scriptTitled('Small'));
  expect(filesUnder(data).filter((file) => file.endsWith('.tmp'))).toHaveLength(1);

  // Large enough to be read in a thread.
  const large = scriptTitled('Large', `* ${'x'.repeat(1000)}\n`.repeat(300));
  const broken = await survivor.save('pay', `${large}<OUTPUT>`, 1);
  expect(broken).toMatchObject({ status: 422, body: expect.stringContaining('pay.script:305') });
  const saved = await survivor.save('pay', large, 1);
  expect(JSON.parse(saved.body)).toMatchObject({ title: 'Large', revision: 2, size: large.length });
  expect(filesUnder(data)).toHaveLength(2);
});
