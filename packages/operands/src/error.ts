/** What is wrong with an operand. SESSCMD has a return code for each. */
export type OperandFault = 'unknown' | 'conflict' | 'bad' | 'missing';

export class OperandError extends Error {
  override readonly name = 'OperandError';
  readonly fault: OperandFault;
  /** The operand at fault, in upper case. Absent where the text names none. */
  readonly keyword: string | undefined;

  constructor(fault: OperandFault, keyword: string | undefined, message: string) {
    super(message);
    this.fault = fault;
    this.keyword = keyword;
  }
}
