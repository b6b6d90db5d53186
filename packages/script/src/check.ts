import type { Script } from './model.ts';
import { ScriptError, UNNAMED } from './problem.ts';
import type { Problem, Report } from './problem.ts';
import { ScriptReader } from './read/reader.ts';
import type { ReadOptions } from './read/reader.ts';
import { lineWarnings } from './warnings/lines.ts';
import { screenWarnings } from './warnings/screens.ts';
import type { Warning } from './warnings/warning.ts';

/** The most problems of each severity to report. Nobody would fix more than this line by line. */
const MAX_PROBLEMS = 10_000;

/**
 * The warnings of a script or, less thoroughly, of a text that has errors. They are not in the order of the lines. It
 * yields undefined between them, after little work each time, so that a page can take breaks.
 */
export function* findWarnings(source: Script | string): Generator<Warning | undefined> {
  const passes =
    typeof source === 'string' ? [lineWarnings(source)] : [lineWarnings(source.text), screenWarnings(source)];
  // Counted apart, so that an unknown tag in every group cannot crowd out the others.
  const counts = { minor: 0, other: 0 };
  for (const pass of passes) {
    for (const warning of pass) {
      yield warning && ++counts[warning.minor ? 'minor' : 'other'] <= MAX_PROBLEMS ? warning : undefined;
      if (counts.other >= MAX_PROBLEMS) return;
    }
  }
}

/** In the order of the lines. */
export function warningsOf(source: Script | string): Warning[] {
  const warnings: Warning[] = [];
  for (const warning of findWarnings(source)) if (warning) warnings.push(warning);
  return warnings.sort((a, b) => a.line - b.line);
}

export const asProblem = ({ line, cause, fix }: Warning, file: string): Problem => ({
  file,
  line,
  severity: 'warning',
  cause,
  fix,
});

/** Every problem, in the order of the lines. It lists an error exactly when `readScript` throws one. */
export function checkScript(text: string, { file = UNNAMED }: Pick<ReadOptions, 'file'> = {}): Problem[] {
  const errors: Problem[] = [];
  let warnings: Problem[] = [];
  const report: Report = (line, cause, fix) => {
    if (errors.push({ file, line, severity: 'error', cause, fix }) < MAX_PROBLEMS) return;
    throw new ScriptError({ file, cause: `The check stopped at ${MAX_PROBLEMS} errors.`, fix: 'Fix these first.' });
  };
  try {
    const script = new ScriptReader(text, file, report).read();
    warnings = warningsOf(errors.length === 0 ? script : text).map((warning) => asProblem(warning, file));
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    errors.push(error.problem);
  }
  return [...errors, ...warnings].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
