export { OperandError, type OperandFault } from './error.ts';
export { type Operands, parseOperands } from './operands.ts';
export { quote, takeDelimited, takeWord } from './text.ts';
