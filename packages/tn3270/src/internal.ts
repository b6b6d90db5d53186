/** The engine's internals, for the s3270 protocol's raw cells, and for the page's resumable link. Not published. */
export { readModified, REPORTED_ATTRIBUTES } from './datastream/inbound.ts';
export { hostHidesText } from './host-hides-text.ts';
export type { Glyph } from './keyboard/encode.ts';
export { NO_FIELD, ScreenBuffer } from './screen/buffer.ts';
export { APL, attributeValue, CODE, ESCAPED, FIELD, isHidden, LATIN1, LEFT_HALF } from './screen/cell.ts';
export { characterAt, snapshot } from './screen/snapshot.ts';
export type { WaitingKey } from './session/delivery.ts';
export { Operator } from './session/operator.ts';
export { EngineSession } from './session/session.ts';
export { wantedSwitch } from './session/symptoms.ts';
export { sessionOf } from './terminal.ts';
