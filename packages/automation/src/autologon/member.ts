import { OperandError } from '@greenroom/operands';
import { decodeScript } from '@greenroom/script';
import { readParameters } from './parameters.ts';
import type { Parameters } from './parameters.ts';

export const MAX_MEMBER_BYTES = 256 * 1024;
const RECORD_LENGTH = 80;
const MAX_LINE_LENGTH = 1000;

/** A parameter, or an asterisk that starts a comment and is not the right edge of a box around one. */
const RECORD_START = /LOGON |(?:ACCOUNT|CAPS|DEVGROUP|SYSPREF)=|\/\*|^\*|(?<=[ \d])\* {0,3}[^ *]/;

/** Columns 73 to 80 of a fixed record, as an editor or a vendor numbers them. */
const SEQUENCE_COLUMNS = /(?<=^.{72})(?=.{8}$)[A-Z@#$]{0,5}\d+$/iu;
/** The same after tabs or trimming have moved it, and columns 1 to 8 of a variable record. */
const MOVED_SEQUENCE = /(?<![=\s])\s+\d{8}$|^\s*\d{6,8}/g;
const COMMENT_LINE = /^\s*(?:\*|#|\/\/)/;
/** As in JCL, words may follow the parameters. The gap tells them from a value with a blank in it. */
const REMARK = /(?=[ \t])(?<=[=)]\S*)(?<!=)(?: {2,}|\t)[^=()'"]*$/;

function linesOf(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  const [first] = lines;
  // A binary transfer that was converted afterwards has records and no line ends.
  const isRecords = lines.slice(1).join('') === '' && first.length % RECORD_LENGTH === 0;
  const records = first.match(new RegExp(`.{${RECORD_LENGTH}}`, 'gs')) ?? [];
  const looksLikeRecord = (record: string): boolean => /^\s*(?:$|[*/#\d]|LOGON|\w+=)/i.test(record);
  return isRecords && records.every(looksLikeRecord) ? records : lines;
}

/** Takes the lines in turn. `/*` opens a comment only outside parentheses and at a word's start, so not in a password. */
class Comments {
  /** The line on which a comment began that has not ended. */
  openSince?: number;

  strip(line: string, number: number): string {
    if (!this.openSince && (COMMENT_LINE.test(line) || line.trim() === '*/')) return '';
    let kept = '';
    for (let at = 0, depth = 0; at < line.length; at++) {
      if (this.openSince) {
        const end = line.indexOf('*/', at);
        if (end < 0) break;
        [at, kept, this.openSince] = [end + 1, `${kept} `, undefined];
      } else if (depth <= 0 && line.startsWith('/*', at) && !/[^\s),]/.test(line.charAt(at - 1))) {
        this.openSince = number;
        at++;
      } else {
        depth += Number(line[at] === '(') - Number(line[at] === ')');
        kept += line[at];
      }
    }
    return kept;
  }
}

export interface MemberOptions {
  /** The name for messages. */
  readonly file: string;
  readonly onWarning?: (message: string) => void;
}

/** Reads the text of a BBVTASxx member. Throws an `OperandError` that names the line, and repeats none of it. */
export function readMember(text: string, { file, onWarning }: MemberOptions): Parameters {
  const parameters: Parameters = {};
  const comments = new Comments();
  const lines = linesOf(text).map((line) => line.trimEnd());
  let lastText = '';
  for (const [index, line] of lines.entries()) {
    const place = `${file}:${index + 1}`;
    const skip = (keyword: string): void => onWarning?.(`${place}: ${keyword} means nothing here, and is ignored.`);
    try {
      if (line.length > MAX_LINE_LENGTH) {
        throw new OperandError('bad', undefined, `A line has ${MAX_LINE_LENGTH} characters at most.`);
      }
      const words = line.replace(SEQUENCE_COLUMNS, '').trimEnd().replace(MOVED_SEQUENCE, '');
      lastText = words.trim() || lastText;
      const statement = comments
        .strip(words, index + 1)
        .trim()
        .replace(REMARK, '');
      Object.assign(parameters, readParameters(statement, skip));
    } catch (error) {
      if (!(error instanceof OperandError)) throw error;
      throw new OperandError(error.fault, error.keyword, `${place}: ${error.message}`);
    }
  }
  // A last `/*` alone is JCL's end of data.
  const isEndOfData = lastText === '/*' && !lines.slice(comments.openSince).some((line) => /\D/.test(line.trim()));
  if (comments.openSince && !isEndOfData) {
    throw new OperandError('bad', undefined, `${file}:${comments.openSince}: This comment has no closing */.`);
  }
  return parameters;
}

/** The text of a member, in any form in which scripts are saved. */
export async function decodeMember(bytes: Uint8Array, file: string, encoding?: string): Promise<string> {
  if (bytes.length > MAX_MEMBER_BYTES) throw new Error(`${file} is larger than 256 KB. Check that it is the member.`);
  return decodeScript(bytes, { file, encoding, recordStart: RECORD_START });
}
