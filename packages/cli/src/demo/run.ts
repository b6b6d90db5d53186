import { resolve } from 'node:path';
import { Clipboard, COMMANDS, Player } from '@greenroom/demo';
import type { Timers } from '@greenroom/demo';
import { cutsAsText, journalAsText, manualAsHtml, manualAsMarkdown } from '@greenroom/demo/export';
import { assertIsNotSource, say, writeOutput } from '../files.ts';
import type { ReadingOptions } from '../files.ts';
import { openDemoFile } from './open.ts';

export interface RunOptions extends ReadingOptions {
  run: string;
  journal?: string;
  autodoc?: string;
}

/** The command line shows no playback, so Auto does not wait between screens. */
const NO_WAITING: Timers = {
  after(_milliseconds, callback) {
    const immediate = setImmediate(callback);
    return () => clearImmediate(immediate);
  },
};

async function paste(clipboard: Clipboard, options: { keep: boolean }): Promise<void> {
  const cuts = await clipboard.take(options);
  if (cuts.length === 0) throw new Error('The clipboard is empty. Cut screens with SCUT first.');
  await writeOutput(cutsAsText(cuts));
}

function report(player: Player): void {
  player.on('change', ({ message, failed, playback, position }) => {
    if (playback === 'waiting') {
      say(`Auto stopped at the <PAUSE> of screen ${position}. Another Auto goes on.`);
      player.stop();
    } else if (message && !failed) say(message);
  });
  player.on('help', () => {
    for (const { verb, operands, purpose } of COMMANDS) say(`${`${verb} ${operands}`.padEnd(38)}${purpose}`);
  });
}

async function saveLogs({ demo, journal, autoDoc }: Player, options: RunOptions): Promise<void> {
  const manual = /\.html?$/i.test(options.autodoc ?? '') ? manualAsHtml : manualAsMarkdown;
  const logs = [
    { name: 'Journal', count: journal.count, file: options.journal, pieces: journalAsText(demo, journal) },
    { name: 'autoDoc', count: autoDoc.count, file: options.autodoc, pieces: manual(demo, autoDoc.images) },
  ];
  for (const { name, count, file, pieces } of logs) {
    if (file && count > 0) await writeOutput(pieces, file);
    else if (count > 0) say(`${name} was on, but is not saved without --${name.toLowerCase()} FILE.`);
    else if (file && !process.exitCode) {
      say(`${file} was not written, as ${name} was never on. Begin the commands with ${name}.`);
      process.exitCode = 1;
    }
  }
}

export async function runDemo(file: string, options: RunOptions): Promise<void> {
  const { journal, autodoc } = options;
  assertIsNotSource(journal, file);
  assertIsNotSource(autodoc, file);
  if (journal && autodoc && journal !== '-' && resolve(journal) === resolve(autodoc)) {
    throw new Error('--journal and --autodoc name the same file. Give each its own.');
  }
  const demo = await openDemoFile(file, options);
  const clipboard = new Clipboard();
  const player = new Player(demo, {
    popups: false,
    batch: true,
    timers: NO_WAITING,
    clipboard,
    paste: (pasting) => paste(clipboard, pasting),
  });
  player.animateTyping = false;
  report(player);

  const { ok, message } = await player.run(options.run);
  say(ok ? player.state.statusLine : `greenroom: ${message}`);
  if (!ok) process.exitCode = 1;
  // Also after a failure, so that what was logged up to it is not lost.
  await saveLogs(player, options);
}
