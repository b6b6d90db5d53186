/** Corrects what was typed in a recording: removes mistakes and detours, and changes typed values. */
export { detourOf, findDetours } from './find-detours.ts';
export type { Detour, LikelyDetour } from './find-detours.ts';
export { echoesOf, replaceEchoes } from './echoes.ts';
export type { Correction } from './echoes.ts';
export { removeDetour } from './remove-detour.ts';
export { setTypedValue, valuesOf } from './typed-values.ts';
export type { TypedValue } from './typed-values.ts';
