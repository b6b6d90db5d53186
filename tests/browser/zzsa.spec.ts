import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { startZzsa } from '../support/hercules.ts';
import { lacksProgram } from '../support/programs.ts';
import { BUILT_CLI, serve } from '../support/serve.ts';
import { downloaded, expect, press, test } from './support/demos.ts';
import { PaintedScreen } from './support/screen.ts';

test.skip(lacksProgram('hercules', 'the ZZSA test'), 'Hercules is not installed.');

const PASSWORD = 'ZZSECRET';
const DISK = /DEV=0120 .* VOL=WORK01/;

/** Under Hercules, a key that follows a screen within milliseconds sometimes gets no answer. */
const SETTLE_SECONDS = 0.5;
const settle = () => sleep(SETTLE_SECONDS * 1000);

const running: { stop(): Promise<unknown> }[] = [];
const kept = <Server extends (typeof running)[number]>(server: Server) => (running.push(server), server);
test.afterAll(() => Promise.all(running.map((server) => server.stop())));

test('ZZSA is recorded, played as a demo, and replayed on a fresh machine', async ({ page, terminal }, testInfo) => {
  const hercules = kept(await startZzsa());
  const gateway = kept(await serve({ args: ['--host', `zzsa=127.0.0.1:${hercules.port}`] }));
  await terminal.open(gateway.url, 'zzsa');
  await terminal.ready("My PC thinks it's a MAINFRAME");
  await press(page, 'Record');
  await expect(page.getByRole('timer')).toHaveText('1 screen');
  await settle();
  await terminal.submit();
  await terminal.ready('Enter Password');
  await settle();
  await terminal.submit(PASSWORD);
  await terminal.ready('ZZSAPRIM');
  await settle();
  await terminal.submit('0');
  await terminal.ready(DISK);
  await settle();
  await page.keyboard.press('F3');
  await terminal.ready('ZZSAPRIM');
  await press(page, 'Stop');
  await expect(page).toHaveURL(/#\/edit\//);
  const script = await downloaded(page);
  expect(script).not.toContain(PASSWORD);

  await page.goto(page.url().replace('#/edit/', '#/draft/'));
  const played = new PaintedScreen(page);
  for (const text of ['MAINFRAME', 'Enter Password', 'ZZSAPRIM', DISK]) {
    await played.expectText(text);
    await press(page, 'Next');
    if (text === 'ZZSAPRIM') await played.expectText('Option ===> 0');
    await press(page, 'Next');
  }
  await played.expectText('ZZSAPRIM');

  const file = testInfo.outputPath('zzsa.script');
  writeFileSync(file, script);
  const fresh = kept(await startZzsa());
  const args = [BUILT_CLI, 'replay', file, '--connect', `127.0.0.1:${fresh.port}`, '--settle', String(SETTLE_SECONDS)];
  const { stdout } = await promisify(execFile)(process.execPath, args, { env: { GREENROOM_HIDDEN_1: PASSWORD } });
  expect(stdout).toContain('5 of 5 screens matched.');
});
