import { BadValue, excerpt } from '../problem.ts';

/** `00.05.314` is minutes, seconds and milliseconds. */
export function parseDuration(text: string): number {
  const match = /^(\d{1,6})\.([0-5]?\d)\.(\d{3})$/.exec(text.trim());
  if (match) return (Number(match[1]) * 60 + Number(match[2])) * 1000 + Number(match[3]);
  throw new BadValue(`${excerpt(text)} is not a time.`, 'Write minutes, seconds and milliseconds, as 00.05.314.');
}

export function formatDuration(milliseconds: number): string {
  const total = Math.max(0, Math.round(milliseconds));
  const digits = (value: number, count: number): string => String(Math.floor(value)).padStart(count, '0');
  return `${digits(total / 60_000, 2)}.${digits((total / 1000) % 60, 2)}.${digits(total % 1000, 3)}`;
}

export function parseThink(value: string): { thinkTime: number; clockTime?: string } {
  const at = value.search(/AT/i);
  if (at < 0) return { thinkTime: parseDuration(value) };
  const clockTime = value.slice(at + 2).trim();
  if (/^\d\d?:\d\d:\d\d(\.\d+)?$/.test(clockTime)) return { thinkTime: parseDuration(value.slice(0, at)), clockTime };
  throw new BadValue(`${excerpt(clockTime)} is not a time of day.`, 'Write it as AT 10:13:54, or leave it out.');
}
