import { Rc } from '../codes.ts';
import type { SessionView, Tracer, TraceVariable } from '../tracer.ts';
import { flagOf, wholeNumberOf } from '../values.ts';
import type { AtiValue } from '../values.ts';
import { Display } from './display.ts';
import { formatCall, formatScreen, formatValue } from './format.ts';
import { Log } from './log.ts';
import { chooseMode, DISPLAY_MODES, TRACE_MODES } from './modes.ts';
import type { Outputs } from './outputs.ts';
import { ScreenFilter } from './screen-filter.ts';

function atLeast(least: number, name: string, text: string): number {
  const value = wholeNumberOf(name, text);
  if (value < least) throw new RangeError(`${name} cannot be ${value}. Set it to ${least} or more.`);
  return value;
}

/** Passes what a program does to its log, as TRACE and AUDIT say, and to its display, as DISPLAY and SHOWTYPE say. */
export class ProgramTracer implements Tracer {
  readonly #outputs: Outputs;
  readonly #log: Log;
  #display: Display;
  #screens = new ScreenFilter();
  #traceName = 'NONE';
  #trace = TRACE_MODES.NONE;
  #audit = false;
  #showType: boolean;
  #showLine = '';

  constructor(outputs: Outputs, environment: Readonly<Record<string, string | undefined>> = {}) {
    this.#outputs = outputs;
    this.#log = new Log(outputs);
    this.#display = new Display(outputs, 'NONE');
    this.#showType = flagOf('SHOWTYPE', environment.SHOWTYPE || '0');
  }

  get(name: TraceVariable): AtiValue {
    const values = {
      TRACE: this.#traceName,
      DISPLAY: this.#display.name,
      AUDIT: this.#audit,
      SHOWTYPE: this.#showType,
      SHOWLINE: this.#showLine,
      LOGDEST: this.#log.destination,
      LOGMAX: this.#log.maxBytes,
      LOGCOUNT: this.#log.backups,
      LOGTRUNC: this.#log.truncate,
    };
    return values[name];
  }

  set(name: TraceVariable, value: string, current: SessionView | undefined): number | undefined {
    switch (name) {
      case 'TRACE':
        return this.#setTrace(chooseMode(name, value, [...Object.keys(TRACE_MODES), 'CAPTURE']), current);
      case 'LOGDEST':
        this.#screens = new ScreenFilter();
        return this.#log.moveTo(value) ? Rc.ok : Rc.notOpened;
      case 'DISPLAY':
        this.#display = new Display(this.#outputs, chooseMode(name, value, Object.keys(DISPLAY_MODES)));
        if (current && this.#display.mode.screens) this.#display.screen(current);
        break;
      case 'AUDIT':
        this.#audit = flagOf(name, value);
        break;
      case 'SHOWTYPE':
        this.#showType = flagOf(name, value);
        break;
      case 'SHOWLINE':
        if (value && value !== this.#showLine) this.#display.line(value);
        this.#showLine = value;
        break;
      case 'LOGMAX':
        this.#log.maxBytes = atLeast(0, name, value);
        break;
      case 'LOGCOUNT':
        this.#log.backups = atLeast(1, name, value);
        break;
      case 'LOGTRUNC':
        this.#log.truncate = flagOf(name, value);
    }
    return undefined;
  }

  call(name: string, args: readonly unknown[]): void {
    if (this.#trace.calls) this.#log.write(formatCall(name, args));
    if (this.#display.mode.calls) this.#display.call(name, formatCall(name, args));
  }

  result(value: unknown): void {
    if (this.#trace.results) this.#log.write(`>>> ${formatValue(value)}`);
    if (this.#display.mode.results) this.#display.line(`>>> ${formatValue(value)}`);
  }

  screenRead(session: SessionView): void {
    if (!(this.#trace.screens || this.#display.mode.screens) || session.isConnecting) return;
    const screen = this.#trace.screens && this.#screens.textIfChanged(session);
    if (screen) this.#log.write(screen);
    if (this.#display.mode.screens) this.#display.screen(session);
  }

  typed(session: SessionView, key?: string): void {
    if (this.#audit && key) this.#log.write(formatScreen(`Sent with ${key}`, session));
    if (this.#showType && this.#display.mode.screens) this.#display.screen(session);
  }

  warning(text: string): void {
    this.#log.write(text);
  }

  error(text: string, session: SessionView | undefined): void {
    if (this.#display.mode.errors) this.#display.line(`ERROR: ${text}`);
    if (this.#trace.errors) this.#log.write(`ERROR: ${text}${session ? `\n${formatScreen('Screen', session)}` : ''}`);
  }

  say(text: string, isPrinted: boolean): void {
    if (isPrinted) this.#outputs.print(text);
    if (this.#trace.calls) this.#log.write(text);
  }

  logwrt(text: string): void {
    this.#log.write(text);
  }

  #setTrace(name: string, current: SessionView | undefined): number | undefined {
    if (name !== 'CAPTURE') {
      this.#traceName = name;
      this.#trace = TRACE_MODES[name];
      this.#screens = new ScreenFilter();
    } else if (current) this.#log.write(formatScreen('Capture', current));
    else {
      this.warning('WARNING 12: There is no session for TRACE to capture.');
      return Rc.lost;
    }
    return undefined;
  }
}
