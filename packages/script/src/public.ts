// `greenroom/script`. These names are published and can never be removed, so index.ts gives the other workspaces more.
export { checkScript } from './check.ts';
export { decodeScript } from './decode/decode.ts';
export { encodeLike } from './decode/encode.ts';
export type { Group, Input, InputGroup, Output, OutputGroup, Popup, Script } from './model.ts';
export { applyRequests } from './multichange/apply.ts';
export { decodeControlFile, readControlFile } from './multichange/control-file.ts';
export { formatRequest } from './multichange/format-request.ts';
export type { Outcome, RequestResult } from './multichange/outcome.ts';
export { describeResults } from './multichange/report.ts';
export type { ChangeRequest } from './multichange/request.ts';
export { describeProblem, ScriptError } from './problem.ts';
export type { Problem } from './problem.ts';
export { readScript } from './read/reader.ts';
export { Recorder } from './record/recorder.ts';
export type { RecorderOptions } from './record/recorder.ts';
export { formatHeader, formatInput, formatOutput } from './write/format.ts';
