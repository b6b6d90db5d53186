import { linesOf } from '../image/text.ts';
import type { EngineSession } from '../session/session.ts';

/** How TSO, CMS and CICS say that they have no such program. */
const NO_PROGRAM = /IND.FILE NOT FOUND|UNKNOWN CP\/CMS COMMAND|DFHAC2001/i;

export const screenLines = (session: EngineSession): string[] => linesOf(session.image()).map((line) => line.trim());

/** The lines that the screen has gained, wherever it has scrolled the others to. */
export function newLines(before: readonly string[], after: readonly string[]): string[] {
  const old = [...before];
  return after.filter((line) => {
    const index = old.indexOf(line);
    if (index >= 0) old.splice(index, 1);
    return index < 0 && line !== '';
  });
}

/** Why no transfer will start, where the host's answer to the command shows that. */
export function startFailureOf(session: EngineSession, before: readonly string[]): string | undefined {
  const complaint = newLines(before, screenLines(session)).find((line) => NO_PROGRAM.test(line));
  return complaint && `The host has no IND$FILE here. It says: ${complaint}`;
}
