import { badParameter } from '../datastream/errors.ts';

/** The most characters in one job: about a thousand full pages. */
export const MAX_JOB_CHARACTERS = 8_000_000;

export interface PrintJob {
  /** Lines end with a line feed. The only other control character is the form feed. */
  readonly text: string;
  /** The same text, split wherever the host or its page length began a new sheet. */
  readonly pages: readonly string[];
  /** Sentences for the user, on what the job lacks. */
  readonly warnings: readonly string[];
}

const TOO_LONG = `The job is cut off at ${MAX_JOB_CHARACTERS / 1e6} million characters. Print it in parts.`;
const MAX_WARNINGS = 5;

/** Collects what is printed until the job ends. */
export class Paper {
  #sheets: string[] = [];
  #sheet = '';
  #length = 0;
  readonly #warnings = new Set<string>();

  print(text: string): void {
    this.#length += text.length;
    if (this.#length > MAX_JOB_CHARACTERS) throw badParameter(TOO_LONG);
    this.#sheet += text;
  }

  formFeed(): void {
    this.print('\f');
    this.newSheet();
  }

  newSheet(): void {
    if (/[^\f]/.test(this.#sheet) || this.#sheets.length === 0) this.#sheets.push(this.#sheet);
    else this.#sheets[this.#sheets.length - 1] += this.#sheet;
    this.#sheet = '';
  }

  warn(sentence: string): void {
    if (this.#warnings.size < MAX_WARNINGS || sentence === TOO_LONG) this.#warnings.add(sentence);
  }

  /** Undefined if nothing has happened since the last job. */
  takeJob(): PrintJob | undefined {
    const sheets = [...this.#sheets, this.#sheet];
    const warnings = [...this.#warnings];
    this.#sheets = [];
    this.#sheet = '';
    this.#length = 0;
    this.#warnings.clear();
    const text = sheets.join('');
    if (!text && warnings.length === 0) return undefined;
    // Hosts feed a form before and after a job to align the paper, which makes no page of its own.
    const pages = sheets.map((sheet) => sheet.trimEnd()).filter((page) => page !== '');
    return { text, pages, warnings };
  }
}

/** Prints a character over a line. As on paper, a blank erases nothing. Columns count from 0. */
export function overprint(line: string[], column: number, character: string): void {
  while (line.length <= column) line.push(' ');
  if (character !== ' ') line[column] = character;
}
