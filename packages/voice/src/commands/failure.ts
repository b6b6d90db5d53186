import { OperandError } from '@greenroom/operands';

/** 5204 comes from the manual. The other numbers are Greenroom's, within the manual's range. */
export const CODES = {
  badCommand: 5101,
  badOperand: 5102,
  unknownName: 5103,
  badSound: 5104,
  noChannel: 5201,
  channelInUse: 5202,
  noCall: 5203,
  badHandle: 5204,
  busy: 5301,
  noanswer: 5302,
  error: 5303,
  hungUp: 5304,
  stopped: 5305,
  notVerified: 5401,
} as const;

export class Failure extends Error {
  readonly rc: number;

  constructor(code: keyof typeof CODES, message: string) {
    super(message);
    this.rc = CODES[code];
  }
}

export function describeFailure(error: unknown): { rc: number; error: string } {
  const rc = error instanceof Failure ? error.rc : error instanceof OperandError ? CODES.badOperand : CODES.error;
  return { rc, error: `VOX${rc}E ${(error as Error).message}` };
}
