/** Draws public/icons from the logo. After a change to the logo, run `npx tsx web/build/draw-icons.ts`. */
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { CHROMIUM_FLAGS, ensureChromium } from '../../tests/support/chromium.ts';

const logo = readFileSync('public/favicon.svg', 'utf8');
const background = /fill="(#\w+)"/.exec(logo)![1];

const ICONS = [
  { name: '192', size: 192, style: '' },
  { name: '512', size: 512, style: '' },
  // A system may cut this one to any shape, and keeps only a circle of 80% of its width for certain.
  { name: 'maskable', size: 512, style: `background: ${background}; padding: 10%` },
];

const browser = await chromium.launch({ executablePath: ensureChromium(), args: CHROMIUM_FLAGS });
for (const { name, size, style } of ICONS) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0; display: grid; ${style}">${logo}</body>`);
  await page.screenshot({ path: `public/icons/${name}.png`, omitBackground: true });
}
await browser.close();
