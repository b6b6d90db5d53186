import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { frameRecord, RecordBuilder } from '@greenroom/tn3270/wire';
import { chromium } from '@playwright/test';
import type { Page } from '@playwright/test';
import { MockHost } from '../browser/support/mock-host.ts';
import { TerminalPage } from '../browser/support/terminal-page.ts';
import { CHROMIUM_FLAGS, ensureChromium } from '../support/chromium.ts';
import { serve } from '../support/serve.ts';
import { listen } from '../support/servers.ts';
import { count, median, times } from './measure.ts';
import type { Finding } from './measure.ts';

const size = { rows: 62, columns: 160 };
const SAMPLES = 25;
const COLORS = ['green', 'turquoise', 'yellow', 'blue', 'neutral-white'] as const;
const FLOOD_LIMIT_MS = 60_000;

interface Painted {
  frames: number;
  milliseconds: number;
}

const tag = (page: number) => `PAGE${String(page).padStart(4, '0')}`;

/** New text in five colours on every row but the first, which holds the input field. */
function listing(page: number): Uint8Array {
  const screen = new RecordBuilder({ command: 'write', size });
  for (let row = 2; row <= size.rows; row++) {
    COLORS.forEach((color, index) => {
      screen.label(row, 2 + index * 32, `${tag(page)} ${row * page * (index + 7)} `.padEnd(31, 'ABCDEFG '), { color });
    });
  }
  return screen.build();
}

async function painted(page: Page, from: 'key' | 'host', row: number, text: string, act: () => unknown) {
  await page.evaluate(`probe.expect(...${JSON.stringify([from, row, text])})`);
  await act();
  return page.evaluate<Painted>('probe.result');
}

async function sampled<Sample>(take: (index: number) => Promise<Sample>): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (let index = 0; index < SAMPLES; index++) samples.push(await take(index));
  return samples;
}

const keystrokes = (page: Page, letter: string) =>
  sampled((index) => painted(page, 'key', 1, letter.repeat(index + 1), () => page.keyboard.press(letter)));

/** Milliseconds from a click on the keypad until the host has the key. */
async function keypadClicks(terminal: TerminalPage, host: MockHost): Promise<number[]> {
  const { x, y, width, height } = (await terminal.keypadKey('PF5').boundingBox())!;
  return sampled(async () => {
    await terminal.operatorArea.locator('[data-lock]').waitFor({ state: 'detached' });
    const [heard, start] = [host.records.length, performance.now()];
    const clicking = terminal.page.mouse.click(x + width / 2, y + height / 2);
    while (host.records.length === heard) await once(host.socket!, 'data', { signal: AbortSignal.timeout(30_000) });
    const time = performance.now() - start;
    await clicking;
    return time;
  });
}

/** Writes screens as fast as the gateway takes them. The function that it returns stops it, and gives their number. */
function flood({ socket }: MockHost): () => number {
  const screens = Array.from({ length: 7 }, (_, page) => frameRecord(listing(page + 1)));
  let sent = 0;
  let endAt = performance.now() + FLOOD_LIMIT_MS;
  function write() {
    if (performance.now() < endAt) socket!.write(screens[sent++ % screens.length], () => setImmediate(write));
  }
  write();
  return () => {
    if (performance.now() > endAt) throw new Error('The flood ended before the typing did.');
    endAt = 0;
    return sent;
  };
}

function byNextFrame(measure: string, samples: Painted[]): Finding {
  const worst = Math.max(...samples.map(({ frames }) => frames));
  const waits = samples.map(({ milliseconds }) => milliseconds);
  return {
    measure,
    figures: `${count(median(waits))} ms until painted, and ${count(Math.max(...waits))} ms at worst`,
    result: `frame ${worst} at worst, of ${samples.length} tries`,
    target: 'frame 1',
    met: worst === 1,
  };
}

async function measure(page: Page, gatewayUrl: string, host: MockHost): Promise<Finding[]> {
  await page.addInitScript({ path: fileURLToPath(new URL('../support/frame-probe.js', import.meta.url)) });
  await page.addInitScript(`localStorage.setItem('greenroom.settings:/mock', '{"version":1,"model":"fit"}')`);
  const terminal = new TerminalPage(page);
  await terminal.open(gatewayUrl, 'mock');
  await page.locator('[data-rows="62"][data-columns="160"]').getByText('COMMAND').waitFor();
  await page.evaluate('probe.start()');

  const screens = await sampled((index) =>
    painted(page, 'host', size.rows, tag(index + 1), () => host.send(listing(index + 1))),
  );
  const quietKeys = await keystrokes(page, 'x');
  const quietClicks = await keypadClicks(terminal, host);

  const [firstFrame, start] = [await page.evaluate<number>('probe.frames()'), performance.now()];
  const stop = flood(host);
  await page.getByText(tag(SAMPLES)).first().waitFor({ state: 'detached' });
  const floodedKeys = await keystrokes(page, 'y');
  const floodedClicks = await keypadClicks(terminal, host);
  const [sent, seconds] = [stop(), (performance.now() - start) / 1000];
  const frames = (await page.evaluate<number>('probe.frames()')) - firstFrame;

  // Frames would be no measure here, since a frozen page has few.
  const wait = median(floodedClicks) / median(screens.map(({ milliseconds }) => milliseconds));
  return [
    byNextFrame('A keystroke', quietKeys),
    byNextFrame('A full 62x160 screen', screens),
    byNextFrame('A keystroke in a flood', floodedKeys),
    {
      measure: 'A keypad key reaching the host in a flood, against painting one screen',
      figures:
        `${count(median(floodedClicks))} ms against ${count(median(quietClicks))} ms on a quiet host; ` +
        `the flood was ${count(sent / seconds)} screens a second, shown in ${count(frames / seconds)} frames a second`,
      result: times(wait),
      target: 'at most 3x',
      met: wait <= 3,
    },
  ];
}

export default async function (): Promise<Finding[]> {
  const first = new RecordBuilder({ command: 'eraseWriteAlternate', size }).label(1, 2, 'COMMAND');
  const host = new MockHost(first.input(1, 12, { length: 100 }).cursor(1, 12));
  const server = await listen(host.accept);
  const gateway = await serve({ args: ['--host', `mock=127.0.0.1:${server.port}`] });
  const browser = await chromium.launch({ executablePath: ensureChromium(), args: CHROMIUM_FLAGS });
  try {
    return await measure(await browser.newPage({ viewport: { width: 1920, height: 1280 } }), gateway.url, host);
  } finally {
    await browser.close();
    await gateway.stop();
    await server.close();
  }
}
