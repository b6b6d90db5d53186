export { checkScript } from './check.ts';
export { decodeScript } from './decode/decode.ts';
export type { DecodeOptions } from './decode/decode.ts';
export { editScript } from './edit.ts';
export type { LineChange } from './edit.ts';
export { applyInput } from './image/apply-input.ts';
export type { InputImage, TypedRange } from './image/apply-input.ts';
export { LIMITS } from './model.ts';
export type {
  CellRange,
  Entry,
  Group,
  Header,
  Input,
  InputGroup,
  Output,
  OutputGroup,
  Popup,
  Script,
  ScriptLine,
} from './model.ts';
export { describeProblem, ScriptError } from './problem.ts';
export type { Problem } from './problem.ts';
export { readScript } from './read/reader.ts';
export type { ReadOptions } from './read/reader.ts';
export { Recorder } from './record/recorder.ts';
export type { RecorderOptions } from './record/recorder.ts';
export { charactersOf, naturalWidth } from './syntax/characters.ts';
export { keyName } from './syntax/keys.ts';
export { formatHeader, formatInput, formatOutput, formatPopup } from './write/format.ts';
export type { GroupOptions } from './write/format.ts';
