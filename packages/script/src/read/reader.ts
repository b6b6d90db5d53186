import { offsetOf } from '@greenroom/tn3270';
import { FORMAT_VERSION, LIMITS } from '../model.ts';
import type { Script } from '../model.ts';
import { assertWithinSizeLimit, atLine, BadValue, excerpt, ScriptError, UNNAMED } from '../problem.ts';
import type { Report } from '../problem.ts';
import { composed } from '../syntax/characters.ts';
import { GROUP_TAGS, oneLine, scanLines } from '../syntax/lines.ts';
import type { ScannedLine } from '../syntax/lines.ts';
import { LazyInput, LazyOutput } from './groups.ts';
import { parseInput } from './input-records.ts';
import type { InputBounds } from './input-records.ts';
import { parseOutput } from './output-records.ts';
import type { OutputRecords } from './output-records.ts';
import { assertInPlace } from './rules.ts';

export interface ReadOptions {
  /** The name for messages. */
  file?: string;
  /** An earlier version. The screens that it shares with the text are not checked again, which saves most of the time. */
  previous?: Script;
}

interface OpenGroup {
  readonly kind: 'output' | 'input';
  readonly opening: ScannedLine;
  readonly lines: ScannedLine[];
  /** Whether it holds a chapter or a pause. */
  marked?: boolean;
  /** Of an output that was skipped. */
  bounds?: InputBounds;
}

function boundsOf({ size, fields }: OutputRecords): InputBounds {
  if (fields.length === 0) return { size };
  const hasRoom = (index: number): boolean =>
    (offsetOf(size, fields[index].from) + 1) % (size.rows * size.columns) !==
    offsetOf(size, fields[(index + 1) % fields.length].from);
  return { size, inputFields: fields.filter(({ value }, index) => !value.protected && hasRoom(index)).length };
}

/** Counts before parsing, so that too long a script is refused at once. */
function assertWithinImageLimit(text: string, file: string): void {
  const opening = /<(?:OUT|IN)PUT>(?<=(?:^|[\r\n])[^\S\r\n]*<\w+>)/gi;
  for (let count = 1; opening.test(text); count++) {
    if (count <= LIMITS.images) continue;
    const cause = `The script has more than the limit of ${LIMITS.images} screen images.`;
    throw new ScriptError({ file, cause, fix: 'Split it into several scripts.' });
  }
}

function skippableOutputs(script?: Script): Map<string, LazyOutput> {
  const outputs = script?.groups.filter((group) => group instanceof LazyOutput) ?? [];
  return new Map(outputs.filter(({ bounds }) => bounds).map((group) => [group.body, group]));
}

function bodyAfter(opening: ScannedLine, text: string): string {
  const closing = /[\r\n][^\S\r\n]*<\/OUTPUT>/gi;
  closing.lastIndex = opening.end;
  return text.slice(opening.end, (closing.exec(text)?.index ?? -1) + 1);
}

/** Finds the groups and checks every record, in one pass that keeps no screen. */
export class ScriptReader {
  readonly #text: string;
  readonly #file: string;
  readonly #report: Report;
  readonly #groups: (LazyOutput | LazyInput)[] = [];
  readonly #description: string[] = [];
  #title?: string;
  #codePage?: string;
  #group?: OpenGroup;
  #popupLine?: number;
  #lastOutput?: { group: LazyOutput; bounds: InputBounds };
  /** For the open group or, between groups, the next one. */
  #chapter?: string;
  #pause = false;

  constructor(text: string, file: string, report: Report) {
    this.#text = text;
    this.#file = file;
    this.#report = report;
  }

  /** Throws where it makes no sense to read on: past a limit, or in a newer format. */
  read(previous?: Script): Script {
    assertWithinSizeLimit(this.#text.length, this.#file);
    assertWithinImageLimit(this.#text, this.#file);
    const known = skippableOutputs(previous);
    let lines = scanLines(this.#text);
    for (let next = lines.next(); !next.done; next = lines.next()) {
      const line = next.value;
      atLine(line.number, this.#report, () => this.#take(line));
      const same = known.size > 0 && line.tag === 'OUTPUT' && known.get(bodyAfter(line, this.#text));
      if (!same) continue;
      this.#group!.bounds = same.bounds;
      lines = scanLines(this.#text, line.number + same.lastLine - same.firstLine, line.end + same.body.length);
    }
    this.#closeUnclosedPopup();
    this.#closeUnclosedGroup();
    return {
      file: this.#file,
      text: this.#text,
      title: this.#title,
      description: this.#description.join('\n') || undefined,
      codePage: this.#codePage,
      groups: this.#groups,
    };
  }

  #take(line: ScannedLine): void {
    const { tag } = line;
    const group = this.#group;
    if (group && line.end - group.opening.start > LIMITS.groupSize) {
      const cause = `This group is larger than the limit of ${LIMITS.groupSize / 1024 / 1024} MB.`;
      this.#refuse(group.opening.number, cause, 'Put one screen in each group.');
    }
    if (GROUP_TAGS.has(tag)) return this.#takeGroupTag(line);
    if (tag === 'POP') this.#closeUnclosedPopup();
    if (this.#popupLine !== undefined) {
      if (tag === '/POP') this.#popupLine = undefined;
      if (group?.kind === 'output') group.lines.push(line);
      return;
    }
    if (!tag) return;
    if (tag === 'POP') this.#popupLine = line.number;
    assertInPlace(line, group?.kind ?? 'header');
    if (group && (tag === 'CHAPTER' || tag === 'PAUSE')) group.marked = true;
    if (tag === 'CHAPTER') this.#takeChapter(line);
    else if (tag === 'PAUSE') this.#takePause();
    else if (group) group.lines.push(line);
    else this.#takeHeader(line);
  }

  #takeGroupTag(line: ScannedLine): void {
    this.#closeUnclosedPopup();
    const kind = line.tag.endsWith('OUTPUT') ? 'output' : 'input';
    if (!line.tag.startsWith('/')) {
      this.#closeUnclosedGroup();
      this.#group = { kind, opening: line, lines: [] };
      return;
    }
    const group = this.#group;
    if (!group) throw new BadValue(`<${line.tag}> closes nothing.`, `Remove it, or add its <${line.tag.slice(1)}>.`);
    if (group.kind !== kind) {
      const { tag, number } = group.opening;
      this.#report(line.number, `<${line.tag}> cannot close the <${tag}> of line ${number}.`, `Write </${tag}>.`);
    }
    this.#close(group, line.number, line.start);
  }

  #close({ kind, opening, lines, marked, bounds }: OpenGroup, lastLine: number, end: number): void {
    const source = { body: this.#text.slice(opening.end, end), firstLine: opening.number, lastLine };
    const group = kind === 'output' ? new LazyOutput(source) : new LazyInput(source, this.#lastOutput?.group);
    if (group.kind === 'output') {
      this.#lastOutput = { group, bounds: bounds ?? boundsOf(parseOutput(lines, this.#report)) };
      if (!marked) group.bounds = this.#lastOutput.bounds;
    } else parseInput(lines, opening.number, this.#report, this.#lastOutput?.bounds);
    group.chapter = this.#chapter;
    group.pause = this.#pause;
    this.#groups.push(group);
    this.#group = this.#chapter = undefined;
    this.#pause = false;
  }

  #closeUnclosedGroup(): void {
    if (!this.#group) return;
    const { opening, lines } = this.#group;
    this.#report(
      opening.number,
      `This <${opening.tag}> is not closed.`,
      `Add </${opening.tag}> after its last record.`,
    );
    const last = lines.at(-1) ?? opening;
    this.#close(this.#group, last.number, last.end);
  }

  #closeUnclosedPopup(): void {
    if (this.#popupLine === undefined) return;
    this.#report(this.#popupLine, 'This <POP> is not closed.', 'Add </POP> after its last line of text.');
    this.#popupLine = undefined;
  }

  #takeChapter({ value }: ScannedLine): void {
    const title = plainText(value);
    if (!title) throw new BadValue('This chapter has no title.', 'Write one after the tag.');
    this.#chapter = title;
  }

  #takePause(): void {
    const onDisplay = this.#group ? undefined : this.#groups.at(-1);
    if (onDisplay) onDisplay.pause = true;
    else this.#pause = true;
  }

  /** The first title and code page are kept, so that scripts can be joined end to end. */
  #takeHeader({ number, tag, value }: ScannedLine): void {
    const text = plainText(value);
    if (tag === 'TITLE') this.#title ||= text || undefined;
    else if (tag === 'CODEPAGE') this.#codePage ||= text || undefined;
    else if (tag === 'DESCRIPTION') this.#description.push(text);
    else if (tag === 'GREENROOM') {
      if (!/^0*[1-9]\d{0,8}$/.test(text)) {
        throw new BadValue(`${excerpt(text)} is not a format version.`, `Write <GREENROOM>${FORMAT_VERSION}.`);
      }
      if (Number(text) <= FORMAT_VERSION) return;
      const cause = `The script is in format version ${Number(text)}, and this Greenroom reads up to ${FORMAT_VERSION}.`;
      this.#refuse(number, cause, 'Open it with a newer Greenroom.');
    }
  }

  #refuse(line: number, cause: string, fix: string): never {
    throw new ScriptError({ file: this.#file, line, cause, fix });
  }
}

const plainText = (value: string): string => composed(oneLine(value).trim());

/** Throws a `ScriptError` at the first error. Once it returns, every group can be read. */
export function readScript(text: string, { file = UNNAMED, previous }: ReadOptions = {}): Script {
  return new ScriptReader(text, file, (line, cause, fix) => {
    throw new ScriptError({ file, line, cause, fix });
  }).read(previous);
}
