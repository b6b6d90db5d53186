import { takeWord } from '@greenroom/operands';
import { decodeScript } from '../decode/decode.ts';
import type { DecodeOptions } from '../decode/decode.ts';
import { lineTaker } from '../edit/source.ts';
import { assertWithinSizeLimit, atLine, BadValue, ScriptError } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { scanLines } from '../syntax/lines.ts';
import { formatRequest } from './format-request.ts';
import { OPERANDS, parseRequest, withOperands } from './parse-request.ts';
import type { Warn } from './parse-request.ts';
import { REQUEST_LIMITS } from './request.ts';
import type { ChangeRequest } from './request.ts';

export interface ControlFile {
  /** Of the lines that could be read. Apply them only if no problem is an error. */
  readonly requests: readonly (ChangeRequest & { readonly line: number })[];
  /** In the order of the lines. */
  readonly problems: readonly Problem[];
}

const UNNAMED = 'control file';
const VERSION = 1;
const VERSION_LINE = `MULTICHANGE VERSION(${VERSION})`;
const LONGEST_LINE = 32_760;
/** What ISPF's editor puts in columns 73 to 80. No request ends in a digit. */
const SEQUENCE_NUMBER = /(?<=^.{72})\d{8}$/u;
/** A request, or an asterisk that starts a comment and is not the right edge of a box around one. */
const RECORD_START = new RegExp(`(?:MULTICHANGE|${Object.keys(OPERANDS).join('|')}) |^\\*|(?<=[ \\d])\\* {0,3}[^ *]`);

/** The text of a control file, in any form in which scripts are saved. Throws a `ScriptError`. */
export const decodeControlFile = (
  bytes: Uint8Array,
  options: Omit<DecodeOptions, 'recordStart'> = {},
): Promise<string> =>
  decodeScript(bytes, { file: options.file ?? UNNAMED, encoding: options.encoding, recordStart: RECORD_START });

function checkVersion(operands: string, file: string, line: number): void {
  const version = withOperands(
    operands,
    'VERSION',
    (given) => given.integer('VERSION', 1, 999_999) ?? given.missing('VERSION'),
  );
  if (version <= VERSION) return;
  const cause = `The control file is in version ${version}, and this Greenroom reads up to ${VERSION}.`;
  throw new ScriptError({ file, line, cause, fix: 'Use a newer Greenroom.' });
}

/** Returns a check that every request names its input as the first one does: by number or by location. */
function oneStyle(): (request: ChangeRequest) => void {
  let first: { style: string; line?: number } | undefined;
  return (request) => {
    if (!('input' in request)) return;
    const style = typeof request.input === 'number' ? 'NUMBER' : 'LOCATION';
    first ??= { style, line: request.line };
    if (style === first.style) return;
    const cause = `This input is given by ${style}, and that of line ${first.line} by ${first.style}.`;
    throw new BadValue(cause, 'Give all inputs of a control file in the same way.');
  };
}

/** Lists every problem, and never throws one. */
export function readControlFile(text: string, { file = UNNAMED }: { file?: string } = {}): ControlFile {
  const requests: (ChangeRequest & { line: number })[] = [];
  const problems: Problem[] = [];
  const report = (line: number, cause: string, fix: string, severity: Problem['severity'] = 'error'): void => {
    problems.push({ file, line, severity, cause, fix });
  };
  const checkStyle = oneStyle();
  const take = (source: string, line: number): void => {
    if (source.length > LONGEST_LINE) {
      throw new BadValue(
        `This line is longer than the limit of ${LONGEST_LINE} characters.`,
        'Write one request a line.',
      );
    }
    const { word, rest } = takeWord(source.replace(SEQUENCE_NUMBER, ''));
    if (word === 'MULTICHANGE') checkVersion(rest, file, line);
    else if (word) {
      const request = { ...parseRequest(word + rest, (cause, fix) => report(line, cause, fix, 'warning')), line };
      requests.push(request);
      checkStyle(request);
    }
  };
  try {
    assertWithinSizeLimit(text.length, file);

    for (const { text: source, number: line, tag } of scanLines(text)) {
      if (source.trimStart().startsWith('*')) continue;
      if (tag === 'GREENROOM' || tag === 'OUTPUT') {
        throw new ScriptError({ file, line, cause: 'This is a script.', fix: 'Give a control file in its place.' });
      }
      atLine(line, report, () => take(source, line));
      if (Math.max(requests.length, problems.length) <= REQUEST_LIMITS.requests) continue;
      const cause = `The file has more than the limit of ${REQUEST_LIMITS.requests} requests.`;
      throw new ScriptError({ file, line, cause, fix: 'Split it into several files.' });
    }
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    problems.push(error.problem);
  }
  return { requests, problems };
}

/** The problems that the request would have as a line of a control file. */
export function checkRequest(request: ChangeRequest): Problem[] {
  const problems: Problem[] = [];
  const note =
    (severity: Problem['severity']): Warn =>
    (cause, fix) =>
      problems.push({ file: UNNAMED, line: request.line, severity, cause, fix });
  const report = (_: number, cause: string, fix: string): void => note('error')(cause, fix);
  atLine(0, report, () => parseRequest(formatRequest(request), note('warning')));
  return problems;
}

export function assertValid(request: ChangeRequest): void {
  const problem = checkRequest(request).find(({ severity }) => severity === 'error');
  if (problem) throw new ScriptError(problem);
}

/**
 * Rewrites one line, or without a request deletes it, or without a line adds the request at the end. Every other line
 * stays as it was. Throws a `ScriptError` for a request that has an error.
 */
export function editControlFile(text: string, { line, request }: { line?: number; request?: ChangeRequest }): string {
  if (request) assertValid(request);
  const ending = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const written = request ? formatRequest(request) + ending : '';
  if (line === undefined) {
    const start = text.trim() ? text : VERSION_LINE;
    return start + (/[\r\n]/.test(start.slice(-1)) ? '' : ending) + written;
  }
  const takeUpTo = lineTaker(text);
  const before = takeUpTo(line);
  takeUpTo(line + 1);
  return before + written + takeUpTo();
}
