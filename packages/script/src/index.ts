export { asProblem, checkScript, findWarnings, warningsOf } from './check.ts';
export { decodeBytes, decodeScript } from './decode/decode.ts';
export type { DecodeOptions } from './decode/decode.ts';
export { markChanging, unmarkChanging, wordAt } from './edit/changing.ts';
export { editScript, replacing } from './edit/edit-script.ts';
export type { LineChange } from './edit/edit-script.ts';
export { capitalized, moveEntries } from './edit/entries.ts';
export { setChapter, setHeader, setPause } from './edit/outline.ts';
export { addPopup, changePopup, removePopup } from './edit/popups.ts';
export { removeImages, trimScript } from './edit/remove.ts';
export { splitPopups } from './edit/source.ts';
export { assertIsNotForeign, foreignFileOf } from './foreign.ts';
export { applyInput, typedCells } from './image/apply-input.ts';
export type { TypedRange } from './image/apply-input.ts';
export { inputFieldsOf, offsetsOf, placesOn } from './image/input-places.ts';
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
export { Recorder } from './record/recorder.ts';
export { withoutHiddenText } from './redact/hidden.ts';
export { redactScript } from './redact/redact.ts';
export type { Redacted, Redaction } from './redact/redact.ts';
export type { Area, Region } from './redact/region.ts';
export { charactersOf, naturalWidth, widthOf } from './syntax/characters.ts';
export { keyName } from './syntax/keys.ts';
export { parsePlaces } from './syntax/places.ts';
export type { Warning } from './warnings/warning.ts';
export { formatHeader, formatInput, formatOutput } from './write/format.ts';
