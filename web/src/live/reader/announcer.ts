import { counted } from '@greenroom/script/counted';
import type { ScreenImage, Terminal } from '@greenroom/tn3270';
import { isInput, readingOf, wordsOf } from './reading.ts';

/** Hosts often write one screen in several records. */
const SETTLE_MS = 250;
/** What the host writes unasked is told no more often than this. */
const UNASKED_MS = 5000;
/** A wait shorter than this is not worth a word. */
const LONG_WAIT_MS = 1500;
/** About twenty seconds of speech. */
const MAX_CHARACTERS = 400;

function linesToHear(image: ScreenImage, withInput: boolean): string[] {
  return readingOf(image)
    .map(({ parts }) => wordsOf(parts.filter((part) => withInput || !isInput(part))))
    .filter(Boolean);
}

function abridged(lines: readonly string[]): string {
  let length = 0;
  const told = lines.filter((line, index) => (length += line.length) <= MAX_CHARACTERS || index === 0);
  const left = lines.length - told.length;
  return [...told, ...(left > 0 ? [`${counted(left, 'more line')}.`] : [])].join('\n');
}

export const wholeScreen = (image: ScreenImage): string =>
  linesToHear(image, true).join('\n') || 'The screen is blank.';

/** The lines that are new. Unasked, the operator's own typing and a ticking clock are no news. */
function newsOf(before: ScreenImage, after: ScreenImage, asked: boolean): string | undefined {
  const essence = (line: string): string => (asked ? line : line.replace(/\d\d?([:.]\d\d){1,2}/g, ''));
  const known = new Set(linesToHear(before, asked).map(essence));
  const lines = linesToHear(after, asked);
  const fresh = lines.filter((line) => !known.has(essence(line)));
  if (fresh.length === 0) return asked ? (lines.length > 0 ? 'Ready.' : 'The screen is blank.') : undefined;
  return `${fresh.length * 2 > lines.length ? 'New screen.\n' : ''}${abridged(fresh)}`;
}

/** Tells of new screens, long waits and insert mode. Mistakes are told by the operator area. Returns its stop. */
export function announce(terminal: Terminal, say: (text: string) => void): () => void {
  let heard = terminal.image();
  let asked = terminal.status.lock !== undefined;
  /** Nothing has been told since the last key. */
  let answering = asked;
  let { insert } = terminal.status;
  let quietUntil = 0;
  let newsTimer: ReturnType<typeof setTimeout> | undefined;
  let waitTimer: ReturnType<typeof setTimeout> | undefined;

  function tellNews(): void {
    newsTimer = undefined;
    const image = terminal.image();
    const isBusy = terminal.status.lock === 'waiting' || terminal.status.lock === 'system';
    const news = newsOf(heard, image, asked && !isBusy);
    heard = image;
    asked &&= isBusy;
    if (!news) return;
    // The first words after an answer may be its second half, so only unasked news starts a quiet time.
    if (!answering) quietUntil = Date.now() + UNASKED_MS;
    answering = false;
    say(news);
  }

  function tellWait(): void {
    const { lock } = terminal.status;
    if (lock === 'waiting') say('Waiting for the host.');
    if (lock === 'system') say('Locked by the host.');
  }

  const stops = [
    terminal.on('send', (_, image) => {
      heard = image;
      asked = answering = true;
      insert = terminal.status.insert;
      quietUntil = 0;
      clearTimeout(newsTimer);
      clearTimeout(waitTimer);
      newsTimer = undefined;
      waitTimer = setTimeout(tellWait, LONG_WAIT_MS);
    }),
    terminal.on('output', () => {
      const isAnswer = asked && !terminal.status.lock;
      if (isAnswer && quietUntil > 0) {
        // The unlock that the operator waits for does not queue behind progress messages.
        clearTimeout(newsTimer);
        newsTimer = undefined;
        quietUntil = 0;
      }
      newsTimer ??= setTimeout(tellNews, Math.max(SETTLE_MS, quietUntil - Date.now()));
    }),
    terminal.on('change', () => {
      if (insert === terminal.status.insert) return;
      insert = !insert;
      say(insert ? 'Insert on.' : 'Insert off.');
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    clearTimeout(newsTimer);
    clearTimeout(waitTimer);
  };
}
