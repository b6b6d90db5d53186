import { LIMITS } from './model.ts';

export interface Problem {
  readonly file: string;
  /** From 1. Absent where the fault is in the file as a whole. */
  readonly line?: number;
  /** A script with warnings still plays. */
  readonly severity: 'error' | 'warning';
  readonly cause: string;
  readonly fix: string;
}

/** The name in messages of a script that was given none. */
export const UNNAMED = 'script';

export function describeProblem({ file, line, severity, cause, fix }: Problem): string {
  const place = line === undefined ? file : `${file}:${line}`;
  return `${place}: ${severity === 'warning' ? 'Warning: ' : ''}${cause} ${fix}`;
}

export class ScriptError extends Error {
  override readonly name = 'ScriptError';
  readonly problem: Problem;

  constructor(details: Omit<Problem, 'severity'>) {
    const problem: Problem = { ...details, severity: 'error' };
    super(describeProblem(problem));
    this.problem = problem;
  }
}

/** Thrown by the parser of a value, which knows neither file nor line. */
export class BadValue extends Error {
  readonly fix: string;

  constructor(cause: string, fix: string) {
    super(cause);
    this.fix = fix;
  }
}

export type Report = (line: number, cause: string, fix: string) => void;

/** Runs `parse`, and reports a bad value at this line. */
export function atLine(line: number, report: Report, parse: () => void): void {
  try {
    parse();
  } catch (error) {
    if (!(error instanceof BadValue)) throw error;
    report(line, error.message, error.fix);
  }
}

/** A piece of the file, made short and harmless enough for a message. */
export function excerpt(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{Cc}/gu, ' ')}${text.length > 40 ? '...' : ''}"`;
}

export function assertWithinSizeLimit(size: number, file: string): void {
  if (size <= LIMITS.size) return;
  const cause = `The file is larger than the limit of ${LIMITS.size / 1024 / 1024} MB.`;
  throw new ScriptError({ file, cause, fix: 'Split it into several files.' });
}
