import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build } from 'vite';
import { expect, press, test } from './support/demos.ts';

const screen = (text: string) => `<OUTPUT>\n<S01> ${text}\n</OUTPUT>\n`;
const input = (key: string) => `<INPUT>\n<KEY>${key}\n</INPUT>\n`;
const SCRIPT = screen('One') + input('PF3') + screen('Two') + input('PF8') + screen('Three');

async function bundleDemoView(): Promise<string> {
  const entry = fileURLToPath(new URL('support/demo-view.ts', import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [svelte({ emitCss: false })],
    build: { write: false, minify: false, lib: { entry, name: 'harness', formats: ['iife'] } },
  });
  return output[0].code;
}

test('the demo view reports each change of step or mode once, and the score at the end of practice', async ({
  page,
}) => {
  const expectReports = async (...expected: object[]) => {
    await expect.poll(() => page.evaluate('harness.reports')).toEqual(expected);
    await page.evaluate('harness.reports.length = 0');
  };
  const watching = (step: number, finished = false) => ({ mode: 'watch', step, stepCount: 5, finished });
  const practising = (step: number) => ({ mode: 'practice', step, stepCount: 2, finished: false });

  await page.setContent('<body style="height: 600px">');
  await page.addScriptTag({ content: await bundleDemoView() });
  await page.evaluate(`harness.open(${JSON.stringify(SCRIPT)}).then((opened) => void (view = opened))`);
  await expectReports(watching(1));
  for (const name of ['Next', 'Pop-ups', 'Last screen', 'First screen']) await press(page, name);
  await expectReports(watching(2), watching(5, true), watching(1));

  await page.evaluate('view.setPractising(true)');
  await expectReports(practising(1));
  // The first key for the second step is wrong.
  for (const key of ['F3', 'F4', 'F8']) await page.keyboard.press(key);
  const score = { alone: 1, helped: 1, shown: 0, percent: 75 };
  await expectReports(practising(2), { ...practising(2), finished: true, score });

  await press(page, 'Have another go');
  await page.keyboard.press('F3');
  await press(page, 'Leave practice');
  await expectReports(practising(1), practising(2), watching(1));
});
