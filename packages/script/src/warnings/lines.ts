/** Warns of lines that the reader passes over, or takes only in part. It also works on a text that has errors. */
import type { ScriptLine } from '../model.ts';
import { placeAdvice } from '../read/rules.ts';
import type { Section } from '../read/rules.ts';
import { GROUP_TAGS, isEntryTag, rowOfTag, scanLines, scopeOf } from '../syntax/lines.ts';
import { nearRecordOf } from './near-record.ts';
import type { NearRecord } from './near-record.ts';
import { RexxLines } from './rexx.ts';
import type { Warning } from './warning.ts';

const TAKES_NO_TEXT = new Set([...GROUP_TAGS, '/POP', 'PAUSE']);
/** A group's number, and a comment. */
const HARMLESS_VALUE = /^[\s\d]*(?:$|\/?\*)/;

const TAKES_FREE_TEXT = new Set(['TITLE', 'DESCRIPTION', 'CHAPTER']);
/** Elsewhere this is a REXX command. */
const QUOTED_TEXT = /^\s*["“][^"]*["”]\s*$/;

/** Any other tag in a text may be what a screen really shows. */
function checkText({ tag, value }: ScriptLine): Omit<Warning, 'line'> | undefined {
  const row = rowOfTag(tag);
  if (!value.includes('<') || (row === undefined && !isEntryTag(tag) && !TAKES_FREE_TEXT.has(tag))) return undefined;
  const text = value.toUpperCase();
  if (text.trimEnd().endsWith(`</${tag}>`)) {
    return { cause: `</${tag}> is read as part of the text.`, fix: 'Remove it: this record ends with its line.' };
  }
  const next = row && `<S${String(row + 1).padStart(2, '0')}>`;
  if (!next || !text.includes(next)) return undefined;
  return { cause: `${next} is read as part of this row.`, fix: 'Give each record a line of its own.' };
}

class LineChecker {
  readonly #rexx = new RexxLines();
  /** Another product's scripts repeat the same few unknown tags in every group. */
  readonly #nearByTag = new Map<string, NearRecord | undefined>();
  #section: Section = 'header';
  #popupLine?: number;
  /** A chapter whose group has not ended yet. */
  #chapterLine?: number;
  #descriptionLine?: number;
  /** The title and the code page since the last group. After a group, they start a script that was joined on. */
  readonly #headers = new Map<string, ScriptLine>();
  /** The lines of text that follow a warning need none of their own. */
  #warnedOfText = false;

  check(line: ScriptLine): Warning | undefined {
    const { tag } = line;
    const endsPopup = tag === 'POP' || tag === '/POP' || GROUP_TAGS.has(tag);
    if (this.#popupLine !== undefined && !endsPopup) return this.#checkPopupText(line);
    if (!scopeOf(tag)) return this.#checkOther(line);
    this.#rexx.reset();
    this.#warnedOfText = false;
    this.#popupLine = tag === 'POP' ? line.number : undefined;
    if (GROUP_TAGS.has(tag)) {
      this.#section = tag === 'OUTPUT' ? 'output' : tag === 'INPUT' ? 'input' : 'header';
      this.#headers.clear();
      if (this.#section === 'header') this.#chapterLine = undefined;
    }
    return this.#checkRecord(line);
  }

  finish(): Warning | undefined {
    const line = this.#section === 'header' && this.#chapterLine;
    return line ? { line, cause: 'No screen follows this chapter.', fix: 'Move or remove it.' } : undefined;
  }

  #checkRecord(record: ScriptLine): Warning | undefined {
    const { number: line, tag, value } = record;
    if (TAKES_NO_TEXT.has(tag) && !HARMLESS_VALUE.test(value)) {
      const fix = 'Give each record a line of its own, and start a comment with *.';
      return { line, cause: `What follows <${tag}> on this line has no effect.`, fix };
    }
    if (tag === 'PAUSE' && /^\s*\d/.test(value)) {
      const fix = 'Remove the number. To wait for a time, give the next input a <THINK>.';
      return { line, cause: 'A pause waits for the viewer, so its number has no effect.', fix };
    }
    if (tag === 'DESCRIPTION') this.#descriptionLine = line;
    else if (tag === 'CHAPTER') {
      const before = this.#chapterLine;
      this.#chapterLine = line;
      if (before) return { line: before, cause: 'This chapter has no screen of its own.', fix: 'Move or remove it.' };
    } else if ((tag === 'TITLE' || tag === 'CODEPAGE') && value) {
      const first = this.#headers.get(tag) ?? record;
      this.#headers.set(tag, first);
      if (first.value !== value) {
        return { line, cause: `Only the <${tag}> of line ${first.number} counts.`, fix: 'Keep one of the two.' };
      }
    }
    const fault = checkText(record);
    return fault && { line, ...fault };
  }

  /** All of it shows, so only a line that was meant to end the pop-up, or to stand after it, gets a warning. */
  #checkPopupText({ number: line, tag, text }: ScriptLine): Warning | undefined {
    const cause = `This line is read as text of the pop-up of line ${this.#popupLine}.`;
    if (scopeOf(tag) === 'output' || scopeOf(tag) === 'anywhere' || tag === 'CURSOR') {
      return { line, cause, fix: `If it is a record, move it after </POP>. If it is text, write <TEXT> before it.` };
    }
    const mayClose = tag !== 'TEXT' && text.length < 40 && /[/\\]|END/i.test(text);
    return mayClose && nearRecordOf(text)?.tag === '/POP' ? { line, cause, fix: 'Write </POP>.' } : undefined;
  }

  #checkOther({ number: line, tag, text, value }: ScriptLine): Warning | undefined {
    const isValue = this.#section === 'input' && QUOTED_TEXT.test(text);
    if (!tag && !isValue && this.#rexx.includes(text)) return undefined;
    const near = tag ? this.#nearUnknownTag(text.slice(0, text.length - value.length)) : nearRecordOf(text);
    const followsWarning = this.#warnedOfText;
    this.#warnedOfText = near !== undefined || !tag;
    // A line such as </S04> holds nothing that could be lost.
    const isEmptyClosing = tag.startsWith('/') && !value && !near?.tag.startsWith('/');
    if (near && !isEmptyClosing) return { line, ...this.#describe(near) };
    if (tag) {
      return {
        line,
        cause: `<${tag}> is not a known tag, and has no effect.`,
        fix: 'Check its spelling.',
        minor: true,
      };
    }
    const cause = 'This text has no tag, and does not show.';
    if (this.#descriptionLine === line - 1) return { line, cause, fix: 'Start each line with <DESCRIPTION>.' };
    if (this.#section === 'header' || followsWarning) return undefined;
    const record = this.#section === 'output' ? 'a row, as in <S04>text, or a pop-up' : 'an input, as in <I01>"text"';
    return { line, cause, fix: `Put it in ${record}, or start it with *.` };
  }

  #nearUnknownTag(written: string): NearRecord | undefined {
    if (!this.#nearByTag.has(written)) this.#nearByTag.set(written, nearRecordOf(written));
    return this.#nearByTag.get(written);
  }

  #describe({ tag, fault }: NearRecord): Omit<Warning, 'line'> {
    const move = tag === '/POP' ? undefined : placeAdvice(tag, this.#section);
    const number = tag.endsWith('nn') ? ', with a number for nn' : '';
    return {
      cause: `This line is nearly a record, and has no effect. ${fault}`,
      fix: `Start the line with <${tag}>${number}.${move ? ` ${move}` : ''}`,
    };
  }
}

/** Yields once for each line, so that a caller can take breaks. */
export function* lineWarnings(text: string): Generator<Warning | undefined> {
  const checker = new LineChecker();
  for (const line of scanLines(text)) yield checker.check(line);
  yield checker.finish();
}
