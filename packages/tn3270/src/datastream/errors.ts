/** SNA sense codes (GA23-0059, appendix A). */
export const Sense = { functionNotSupported: 0x1003, parameterError: 0x1005 } as const;

/** Stops a record that the architecture does not allow. What came before the fault stays on the screen. */
export class DataStreamError extends Error {
  readonly sense: number;

  constructor(sense: number, message: string) {
    super(message);
    this.sense = sense;
  }
}

export const badParameter = (message: string): DataStreamError => new DataStreamError(Sense.parameterError, message);

export function unsupported(what: string, code: number): DataStreamError {
  const hex = code.toString(16).toUpperCase().padStart(2, '0');
  return new DataStreamError(Sense.functionNotSupported, `The host sent an unknown ${what}, X'${hex}'.`);
}
