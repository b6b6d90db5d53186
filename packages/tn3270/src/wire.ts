/** The protocol's building blocks, for code that plays the host. Not part of the published package. */
export * from './datastream/address.ts';
export * from './codes.ts';
export { DEFAULT_SIZE, isPossibleSize } from './datastream/profile.ts';
export * from './datastream/record-builder.ts';
export * from './datastream/transfer-port.ts';
export { halfwordAt } from './datastream/words.ts';
export * from './printer/scs-codes.ts';
export * from './telnet/codes.ts';
export * from './telnet/framing.ts';
export * from './telnet/header.ts';
export * from './telnet/parser.ts';
export * from './transfer/cut-code.ts';
export * from './transfer/cut.ts';
export * from './transfer/dft.ts';
export * from './transfer/host-table.ts';
