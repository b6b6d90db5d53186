/** The engine's internals, for the s3270 protocol, which shows buffer addresses and raw cells. Not published. */
export { readModified, REPORTED_ATTRIBUTES } from './datastream/inbound.ts';
export { hostHidesText } from './host-hides-text.ts';
export type { Glyph } from './keyboard/encode.ts';
export { NO_FIELD, ScreenBuffer } from './screen/buffer.ts';
export { attributeValue, CODE, ESCAPED, FIELD, isHidden } from './screen/cell.ts';
export { characterAt, snapshot } from './screen/snapshot.ts';
export { Operator } from './session/operator.ts';
export { EngineSession } from './session/session.ts';
