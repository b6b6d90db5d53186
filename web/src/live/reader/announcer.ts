import { counted } from '@greenroom/script/counted';
import type { ScreenImage } from '@greenroom/tn3270';
import type { ScreenSource } from '../model/history.ts';
import { isInput, readingOf, wordsOf } from './reading.ts';

/** Hosts often write one screen in several records. */
const SETTLE_MS = 250;
/** What the host writes without a key being pressed is announced no more often than this. */
const UNASKED_MS = 5000;
/** A shorter wait is not announced. */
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

/** The lines that are new. Where the host wrote unasked, the operator's own typing and a clock do not count. */
function describeChange(before: ScreenImage, after: ScreenImage, asked: boolean): string | undefined {
  const withoutClock = (line: string): string => (asked ? line : line.replace(/\d\d?([:.]\d\d){1,2}/g, ''));
  const known = new Set(linesToHear(before, asked).map(withoutClock));
  const lines = linesToHear(after, asked);
  const fresh = lines.filter((line) => !known.has(withoutClock(line)));
  if (fresh.length === 0) return asked ? (lines.length > 0 ? 'Ready.' : 'The screen is blank.') : undefined;
  return `${fresh.length * 2 > lines.length ? 'New screen.\n' : ''}${abridged(fresh)}`;
}

/** Announces new screens, long waits and insert mode. The operator area announces mistakes. Returns a stop function. */
export function announce(terminal: ScreenSource, say: (text: string) => void): () => void {
  let heard = terminal.image();
  let asked = terminal.status.lock !== undefined;
  /** Nothing has been announced since the last key. */
  let answering = asked;
  let { insert } = terminal.status;
  let quietUntil = 0;
  let changeTimer: ReturnType<typeof setTimeout> | undefined;
  let waitTimer: ReturnType<typeof setTimeout> | undefined;

  function announceChange(): void {
    changeTimer = undefined;
    const image = terminal.image();
    const isBusy = terminal.status.lock === 'waiting' || terminal.status.lock === 'system';
    const words = describeChange(heard, image, asked && !isBusy);
    heard = image;
    asked &&= isBusy;
    if (!words) return;
    // An answer may come in two writes, so announcements are only spaced out after a change that no key caused.
    if (!answering) quietUntil = Date.now() + UNASKED_MS;
    answering = false;
    say(words);
  }

  function announceWait(): void {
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
      clearTimeout(changeTimer);
      clearTimeout(waitTimer);
      changeTimer = undefined;
      waitTimer = setTimeout(announceWait, LONG_WAIT_MS);
    }),
    terminal.on('output', () => {
      const isAnswer = asked && !terminal.status.lock;
      if (isAnswer && quietUntil > 0) {
        // The unlock that the operator waits for does not queue behind progress messages.
        clearTimeout(changeTimer);
        changeTimer = undefined;
        quietUntil = 0;
      }
      changeTimer ??= setTimeout(announceChange, Math.max(SETTLE_MS, quietUntil - Date.now()));
    }),
    terminal.on('change', () => {
      if (insert === terminal.status.insert) return;
      insert = !insert;
      say(insert ? 'Insert on.' : 'Insert off.');
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    clearTimeout(changeTimer);
    clearTimeout(waitTimer);
  };
}
