import { OperandError } from '@greenroom/operands';
import type { OperandFault } from '@greenroom/operands';
import type { SesscmdResult } from './types.ts';

export const ReturnCode = {
  ok: 0,
  lost: 12,
  locked: 32,
  noResponse: 36,
  unknown: -1,
  conflict: -4,
  bad: -5,
  missing: -6,
  badSession: -7,
} as const satisfies Record<OperandFault, number> & Record<string, number>;

/** Ends a command with a return code. */
export class Failure extends Error {
  readonly rc: number;
  readonly operand: string | undefined;

  constructor(code: keyof typeof ReturnCode, message: string, operand?: string) {
    super(message);
    this.rc = ReturnCode[code];
    this.operand = operand;
  }
}

/** The result of a command that reached no session. Any other kind of error is thrown on. */
export function refusal(error: unknown): SesscmdResult {
  const failure = error instanceof OperandError ? new Failure(error.fault, error.message, error.keyword) : error;
  if (!(failure instanceof Failure)) throw failure;
  return { rc: failure.rc, message: failure.message, operand: failure.operand, lines: [], variables: {} };
}
