// `@greenroom/script/multichange`. An entry of its own, so that a page which only plays scripts does not load it.
export { encodeLike } from '../decode/encode.ts';
export { applyRequests } from './apply.ts';
export { checkRequest, decodeControlFile, editControlFile, readControlFile } from './control-file.ts';
export type { ControlFile } from './control-file.ts';
export { formatRequest } from './format-request.ts';
export type { ChangedScript, Leftover, Outcome, RequestResult } from './outcome.ts';
export {
  describeLeftover,
  describeOutcome,
  describeRequest,
  describeResults,
  describeTally,
  tallyOf,
} from './report.ts';
export type { Tally } from './report.ts';
export { REQUEST_LIMITS } from './request.ts';
export type { ChangeRequest, RequestKind, ScreenId } from './request.ts';
