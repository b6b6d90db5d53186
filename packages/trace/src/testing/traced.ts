import { readScript } from '@greenroom/script';
import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { linesOf } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';
import { screen } from '@greenroom/tn3270/testing';
import { toHex } from '../hex.ts';
import { importTrace } from '../read/index.ts';
import { TraceInMemory, Tracer } from '../write/index.ts';

export const ebcdic = (text) => toHex(Array.from(text, (character) => DEFAULT_CODE_PAGE.encode(character)));

/** User ID at 1,10 and a hidden password at 2,10. */
export const signOn = (options?) =>
  screen(options)
    .label(1, 2, 'User')
    .input(1, 10, { length: 8 })
    .label(2, 2, 'Word')
    .input(2, 10, { length: 12, display: 'hidden' })
    .cursor(1, 10);

/** Starts a trace with a clock that moves only when a test moves it. */
export function traced(terminal, { partSize = undefined, ...options } = {}) {
  const output = new TraceInMemory(partSize);
  const clock = { now: new Date(2026, 2, 14, 9, 26, 53, 589).getTime() };
  const tracer = new Tracer(sessionOf(terminal), output, { now: () => clock.now, ...options });
  return {
    tracer,
    clock,
    get text() {
      return output.text;
    },
    /** All the bytes of one direction, as another program would read them. */
    hex: (direction) =>
      Array.from(output.text.matchAll(new RegExp(`^${direction} 0x[0-9a-f]+ +(\\w+)$`, 'gm')), ([, hex]) => hex).join(
        '',
      ),
  };
}

/** An output reads as its lines joined by |, and an input as its key and what was typed. */
export async function imported(text, options?) {
  const result = await importTrace(text, { file: 'test.trc', ...options });
  const { groups } = readScript(result.script);
  const steps = groups.map((group) => {
    if (group.kind === 'output') {
      const lines = linesOf(group.read().screen).map((line) => line.trim().replace(/ +/g, ' '));
      return lines.filter(Boolean).join('|');
    }
    const { key, entries } = group.read();
    return [key, ...entries.map(({ at, text, hidden }) => `${at.row},${at.column}=${hidden ? 'HIDDEN' : text}`)].join(
      ' ',
    );
  });
  return { ...result, groups, steps, notes: result.notes.join(' ') };
}
