/** What a variable may be set to. It is kept as text, with '1' and '0' for true and false. */
export type AtiValue = string | number | boolean;

export function textOf(value: AtiValue): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw new TypeError(`A value is text, a number or a boolean, not ${value === null ? 'null' : typeof value}.`);
}

/** The whole number that a value starts with, or else 0. */
export function num(value: AtiValue): number {
  return Number(/^-?\d+/.exec(textOf(value))?.[0]) || 0;
}

const FLAGS: Readonly<Record<string, boolean>> = {
  TRUE: true,
  YES: true,
  ON: true,
  FALSE: false,
  NO: false,
  OFF: false,
};

/** Stricter than `num`, which would read SESSION_SSL=true as 0 and turn TLS off. */
export function flagOf(name: string, text: string): boolean {
  const word = text.trim().toUpperCase();
  if (/^\d+$/.test(word)) return Number(word) !== 0;
  if (Object.hasOwn(FLAGS, word)) return FLAGS[word];
  throw new RangeError(`${name} cannot be ${JSON.stringify(text)}. Set it to 1 or 0.`);
}

export function wholeNumberOf(name: string, text: string): number {
  if (/^\s*-?\d+\s*$/.test(text)) return Number(text);
  throw new RangeError(`${name} cannot be ${JSON.stringify(text)}. Set it to a whole number.`);
}

/** Reads a number of seconds or `[[hh:]mm:]ss`. A time below zero, as from a deadline that has passed, is zero. */
export function secondsOf(name: string, time: number | string): number {
  if (typeof time === 'number' && !Number.isNaN(time)) return Math.max(time, 0);
  const text = String(time).trim();
  if (text === 'Infinity') return Infinity;
  if (!/^(\d*:){0,2}\d+(\.\d+)?$/.test(text)) {
    throw new RangeError(`${name} cannot be ${JSON.stringify(text)}. Give seconds, or '[[hh:]mm:]ss'.`);
  }
  return text.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0);
}
