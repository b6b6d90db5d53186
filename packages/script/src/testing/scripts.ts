import { linesOf } from '@greenroom/tn3270';
import { applyInput, readScript } from '../index.ts';

export const lines = (...records) => records.map((record) => `${record}\n`).join('');
export const output = (...records) => lines('<OUTPUT>', ...records, '</OUTPUT>');
export const input = (...records) => lines('<INPUT>', '<KEY>ENTER', ...records, '</INPUT>');

export const outputOf = (text) => readScript(text).groups[0].read();
export const screenOf = (...records) => outputOf(output(...records)).screen;
export const rowOf = (screen, row) => linesOf(screen)[row - 1].trimEnd();

/** All that a script means, and nothing of how it is spelled. */
export function meaningOf(text) {
  const { title, description, codePage, groups } = readScript(text);
  const images = groups.map((group) => {
    const content = group.read();
    const typed = group.kind === 'input' && applyInput(content, group.output?.read().screen);
    return { chapter: group.chapter, pause: group.pause, content, typed };
  });
  return { title, description, codePage, images };
}

/** Uses every record, in characters that Windows-1252 and code page 037 both have. */
export const SAMPLE = `<GREENROOM>1
<TITLE>Réserve a berth
<DESCRIPTION>Two screens.
* A comment
<CHAPTER>Ask
<OUTPUT>0000001
<RESPONSE>00.00.120
<SIZE>24x80
<S01> BERTH BOOKING [north quay] <PF3> leaves                              12:30:00
<S03> Vessel
<S04> Code
<FIELD>1,1 3,1 3,30 4,1 4,19 SKIP TURQUOISE
<FIELD>3,10 INPUT UNDERSCORE
<FIELD>4,10 INPUT HIDDEN
<STYLE>1,2-1,14 YELLOW
<CELLS>3,11-3,29 BLANK
<MASK>1,71-1,78
<CURSOR>3,11
<POP>6,9
Name the vessel.
  Then its code.
</POP>
</OUTPUT>
SAY 'kept, never run'
<INPUT>0000002
<THINK>01.05.314 AT 10:13:54
<KEY>PF5
<I01>"Möwe ""II"""
<HIDDEN>4,11
</INPUT>
<PAUSE>
<VENDOR-TAG>kept
<OUTPUT>0000003
<S02> Berth 7 is held for Möwe "II": £40
</OUTPUT>
`;
