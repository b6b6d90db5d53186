/** The choices of Demonstration Setup, and how a link carries them. */
import { DEFAULT_THINK_TIME } from './timing.ts';
import type { ThinkTime } from './timing.ts';

export interface DemoOptions {
  /** The number of a PF key. */
  readonly zoomKey: number;
  readonly zoom: boolean;
  readonly popups: boolean;
  readonly thinkTime: ThinkTime;
}

export const DEFAULT_OPTIONS: DemoOptions = { zoomKey: 23, zoom: false, popups: true, thinkTime: DEFAULT_THINK_TIME };

/** All but those of HELP, END, RFIND, Prev and Next. */
export const ZOOM_KEYS = Array.from({ length: 24 }, (_, index) => index + 1).filter(
  (number) => ![1, 3, 5, 7, 8].includes(number),
);

/** A PF key as a PC keyboard has it. */
export const pcKeyOf = (number: number): string => (number > 12 ? `Shift+F${number - 12}` : `F${number}`);

/** Reads `ss th`, as in `01 50`, or seconds, as in `1.5`. Gives milliseconds. */
export function parseTime(text: string): number | undefined {
  const match = /^(\d{1,2})(?:[.,](\d{1,2})| +(\d\d))?$/.exec(text.trim());
  return match ? Number(match[1]) * 1000 + Number((match[2] ?? match[3] ?? '').padEnd(3, '0')) : undefined;
}

export const formatTime = (time: number): string => (time / 1000).toFixed(2).padStart(5, '0').replace('.', ' ');

export const parsePercent = (text: string): number | undefined =>
  /^\d{1,3}$/.test(text.trim()) ? Number(text) : undefined;

function parseSwitch(text: string): boolean | undefined {
  if (/^(|y|yes|on|true|1)$/i.test(text)) return true;
  return /^(n|no|off|false|0)$/i.test(text) ? false : undefined;
}

/** A value that makes no sense leaves its default in place, and is named in `fault`. */
export function readOptions(query: URLSearchParams): { options: DemoOptions; fault?: string } {
  const faults: string[] = [];
  function read<Value>(name: string, parse: (text: string) => Value | undefined, usual: Value): Value {
    const text = query.get(name);
    const value = text === null ? usual : parse(text);
    if (value === undefined) faults.push(name);
    return value ?? usual;
  }
  const { zoomKey, zoom, popups, thinkTime } = DEFAULT_OPTIONS;
  const options = {
    zoomKey: read('zoomkey', (text) => ZOOM_KEYS.find((key) => key === Number(text.replace(/^P?F/i, ''))), zoomKey),
    zoom: read('zoom', parseSwitch, zoom),
    popups: read('popups', parseSwitch, popups),
    thinkTime: {
      option: read('think', (text) => ([1, 2, 3, 4] as const).find((each) => each === Number(text)), thinkTime.option),
      time: read('time', parseTime, thinkTime.time),
      percent: read('percent', parsePercent, thinkTime.percent),
    },
  };
  return { options, fault: faults.length > 0 ? `The link has no valid value for: ${faults.join(', ')}.` : undefined };
}

function spell({ zoomKey, zoom, popups, thinkTime }: DemoOptions): [name: string, value: string][] {
  return [
    ['zoomkey', `PF${zoomKey}`],
    ['zoom', zoom ? 'on' : 'off'],
    ['popups', popups ? 'on' : 'off'],
    ['think', String(thinkTime.option)],
    ['time', String(thinkTime.time / 1000)],
    ['percent', String(thinkTime.percent)],
  ];
}

/** `practice` is not an option of Demonstration Setup: it says which view opens. */
export const OPTION_NAMES: readonly string[] = [...spell(DEFAULT_OPTIONS).map(([name]) => name), 'practice'];

/** Leaves out what is the default, so that a plain link stays plain. */
export function writeOptions(options: DemoOptions): URLSearchParams {
  const usual = new Map(spell(DEFAULT_OPTIONS));
  return new URLSearchParams(spell(options).filter(([name, value]) => usual.get(name) !== value));
}
