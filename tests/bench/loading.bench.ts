import { chromium } from '@playwright/test';
import type { Browser } from '@playwright/test';
import { CHROMIUM_FLAGS, ensureChromium } from '../support/chromium.ts';
import { serve } from '../support/serve.ts';
import { count, median, times } from './measure.ts';
import type { Finding } from './measure.ts';

const BYTES_A_SECOND = 1_600_000 / 8;
const ROUND_TRIP_MS = 150;
const TRIES = 5;
const LINKS = { 'A demo link': '#/demo/order-entry', 'A terminal': '#/host/practice' };

/** Runs in the page. It counts the files that have arrived in full when the first text has been painted. */
const PROBE = `window.firstScreen = new Promise((resolve) => {
  new MutationObserver((_, observer) => {
    if (!/\\w/.test(document.querySelector('.xterm-rows')?.textContent ?? '')) return;
    observer.disconnect();
    setTimeout(() => {
      const files = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type));
      resolve({ time: performance.now(), bytes: files.reduce((sum, file) => sum + file.transferSize, 0) });
    });
  }).observe(document, { childList: true, subtree: true });
})`;

async function coldLoad(browser: Browser, url: string) {
  const page = await browser.newPage();
  let requests = 0;
  page.on('request', () => requests++).on('websocket', () => requests++);
  await page.addInitScript(PROBE);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Network.enable');
  await devTools.send('Network.emulateNetworkConditions', {
    offline: false,
    latency: ROUND_TRIP_MS,
    downloadThroughput: BYTES_A_SECOND,
    uploadThroughput: BYTES_A_SECOND,
  });
  await page.goto(url, { waitUntil: 'commit' });
  const { time, bytes } = await page.evaluate<{ time: number; bytes: number }>('firstScreen');
  const result = { time, bytes, requests, floor: (bytes / BYTES_A_SECOND) * 1000 + 3 * ROUND_TRIP_MS };
  await page.close();
  return result;
}

async function measure(browser: Browser, name: string, url: string): Promise<Finding> {
  const loads = [];
  for (let index = 0; index < TRIES; index++) loads.push(await coldLoad(browser, url));
  const ratio = median(loads.map(({ time, floor }) => time / floor));
  const { time, floor, bytes } = loads.find((load) => load.time / load.floor === ratio)!;
  const requests = Math.max(...loads.map((load) => load.requests));
  return {
    measure: `${name} on a cold cache, against its bytes and three round trips`,
    figures: `${count(time)} ms against ${count(floor)} ms for ${count(bytes / 1000)} KB`,
    result: `${times(ratio)}, in ${requests} requests`,
    target: 'at most 1.25x, in 15 requests',
    met: ratio <= 1.25 && requests <= 15,
  };
}

export default async function (): Promise<Finding[]> {
  const gateway = await serve();
  const browser = await chromium.launch({ executablePath: ensureChromium(), args: CHROMIUM_FLAGS });
  try {
    const findings = [];
    for (const [name, link] of Object.entries(LINKS)) findings.push(await measure(browser, name, gateway.url + link));
    return findings;
  } finally {
    await browser.close();
    await gateway.stop();
  }
}
