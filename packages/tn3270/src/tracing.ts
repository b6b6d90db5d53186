/** What a trace needs of the engine, beside internal.ts and wire.ts. Not published. */
export { CHANNEL_COMMANDS, NO_OPERATION } from './datastream/device.ts';
export { readBuffer } from './datastream/inbound.ts';
export { FieldId, ReadType } from './datastream/structured-fields.ts';
export { DBCS, MIXED_INPUT, SECRET } from './screen/cell.ts';
export { partScreen } from './screen/hidden-text.ts';
export type { SessionObserver } from './session/session.ts';
export { parseBind } from './telnet/bind.ts';
export type { Link } from './telnet/link.ts';
