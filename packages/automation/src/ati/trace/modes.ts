/** What a mode of TRACE or DISPLAY includes. */
export interface Mode {
  readonly calls?: boolean;
  readonly results?: boolean;
  readonly screens?: boolean;
  readonly errors?: boolean;
}

const ALL = { calls: true, results: true, screens: true, errors: true };
const COMMON = {
  NONE: {},
  ALL,
  CODE: { calls: true },
  HOST: { screens: true },
  RESULTS: { calls: true, results: true },
};

export const TRACE_MODES: Readonly<Record<string, Mode>> = { ...COMMON, ERROR: { errors: true } };
export const DISPLAY_MODES: Readonly<Record<string, Mode>> = {
  ...COMMON,
  HOSTCODE: { calls: true, screens: true },
  SINGLE: ALL,
};

export function chooseMode(variable: string, text: string, choices: readonly string[]): string {
  const name = text.trim().toUpperCase();
  if (choices.includes(name)) return name;
  throw new RangeError(`${variable} cannot be ${JSON.stringify(text)}. It is one of ${choices.join(', ')}.`);
}
