const INSTRUCTIONS =
  `ADDRESS ARG CALL DO DROP ELSE END EXIT IF INTERPRET ITERATE LEAVE NOP NUMERIC OPTIONS OTHERWISE PARSE
  PROCEDURE PULL PUSH QUEUE RETURN SAY SELECT SIGNAL THEN TRACE UPPER WHEN`.split(/\s+/);
const SYMBOL = '[A-Z_@#$!?][\\w@#$!?.]*';
const INSTRUCTION = `(?:${INSTRUCTIONS.join('|')})(?![\\w<>-])`;

const CLAUSES = [
  INSTRUCTION,
  // An assignment, or the call of a function.
  `${SYMBOL}\\s*(?:[-+*/]|\\|\\|)?=`,
  `${SYMBOL}\\([^<>]*$`,
  // A label.
  `${SYMBOL}:\\s*(?:$|/\\*|${INSTRUCTION})`,
  // A command for the host environment.
  `["'](?!<)`,
];
const CLAUSE = new RegExp(`^(?:${CLAUSES.join('|')})`, 'i');

/** The script's own comment, and those of other languages, with which people also switch a record off. */
const LINE_COMMENT = /^(?:\*|\/\/|#|;|--|<!--)/;

/** Tells comments and REXX from other lines without a tag. Give it all such lines in order, since both may span several. */
export class RexxLines {
  #inComment = false;
  #continued = false;

  includes(line: string): boolean {
    const text = line.trimStart();
    const isRexx = this.#inComment || this.#continued || text.startsWith('/*') || CLAUSE.test(text.slice(0, 200));
    if (!isRexx) return LINE_COMMENT.test(text);
    const [opened, closed] = [text.lastIndexOf('/*'), text.lastIndexOf('*/')];
    if (opened !== closed) this.#inComment = opened > closed;
    this.#continued = !this.#inComment && text.endsWith(',');
    return true;
  }

  /** Call it at each record, so that a comment that is never closed does not cover the rest of the file. */
  reset(): void {
    this.#inComment = this.#continued = false;
  }
}
