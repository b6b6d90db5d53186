import {
  DataType,
  frameMessage,
  nextSequence,
  RejectReason,
  ResponseWanted,
  Tn3270eFunction,
} from '@greenroom/tn3270/wire';
import type { PrinterLine, PrintForm } from './application.ts';
import { NORMAL_UNBIND, printerBindImage } from './bind.ts';
import type { Outlet } from './outlet.ts';

export const PRINTER_TYPE = /^IBM-3287-1$/i;
const { bindImage, dataStreamControl, responses, scsControlCodes } = Tn3270eFunction;
export const PRINTER_FUNCTIONS: number[] = [bindImage, dataStreamControl, responses, scsControlCodes];

/** These are asked for by name. Each terminal has a partner besides, which is not. */
const SHARED = Array.from({ length: 9 }, (_, index) => `PRINTER${index + 1}`);
const partnerOf = (terminalLu: string): string => terminalLu.replace(/^TERM/, 'PRNT');

export const isPrinterName = (name: string): boolean =>
  SHARED.includes(name.toUpperCase()) || /^PRNT\d{4}$/i.test(name);

/** A printer that has agreed TN3270E. Each job is a session of its own, since the BIND names the form. */
export class PrinterSession implements PrinterLine {
  readonly lu: string;
  readonly #outlet: Outlet;
  readonly #functions: ReadonlySet<number>;
  #sequence = 0;

  constructor(lu: string, outlet: Outlet, functions: ReadonlySet<number>) {
    this.lu = lu;
    this.#outlet = outlet;
    this.#functions = functions;
  }

  print(application: string, form: PrintForm, data: readonly number[]): 'printed' | 'busy' | 'unable' {
    if (!this.#functions.has(form === 'scs' ? scsControlCodes : dataStreamControl)) return 'unable';
    if (this.#outlet.congested) return 'busy';
    const binds = this.#functions.has(bindImage);
    if (binds) this.#send(DataType.bindImage, printerBindImage(application, form));
    this.#send(form === 'scs' ? DataType.scs : DataType.data3270, data, this.#functions.has(responses));
    this.#send(DataType.printEndOfJob, []);
    if (binds) this.#send(DataType.unbind, NORMAL_UNBIND);
    this.#outlet.flush();
    return 'printed';
  }

  close(): void {
    this.#outlet.close();
  }

  #send(type: number, data: readonly number[], numbered = false): void {
    if (!numbered) return this.#outlet.write(frameMessage(type, data));
    this.#outlet.write(frameMessage(type, data, this.#sequence, ResponseWanted.onError));
    this.#sequence = nextSequence(this.#sequence);
  }
}

/** The printer LUs that are taken. One has no session until its negotiation is over. */
export class Printers {
  readonly #taken = new Map<string, PrinterSession | undefined>();

  /** Gives the LU, or the reason for a TN3270E rejection. No name gets any shared printer. */
  takeNamed(name?: string): string | number {
    if (name === undefined) return this.#take(SHARED.find((lu) => !this.#taken.has(lu)) ?? SHARED[0]);
    const lu = name.toUpperCase();
    if (SHARED.includes(lu)) return this.#take(lu);
    return isPrinterName(lu) ? RejectReason.connectedPartner : RejectReason.invalidName;
  }

  takePartner(terminalLu: string): string | number {
    return this.#take(partnerOf(terminalLu));
  }

  attach(session: PrinterSession): void {
    this.#taken.set(session.lu, session);
  }

  release(lu: string): void {
    this.#taken.delete(lu);
  }

  /** The terminal's partner, or else the first shared printer that is connected. */
  serving(terminalLu: string): PrinterLine | undefined {
    return [partnerOf(terminalLu), ...SHARED].map((lu) => this.#taken.get(lu)).find(Boolean);
  }

  /** The terminal's LU will go to someone else, whose jobs must not come out here. */
  dismissPartner(terminalLu: string): void {
    const lu = partnerOf(terminalLu);
    const session = this.#taken.get(lu);
    if (!session) return;
    this.#taken.set(lu, undefined);
    session.close();
  }

  #take(lu: string): string | number {
    if (this.#taken.has(lu)) return RejectReason.deviceInUse;
    this.#taken.set(lu, undefined);
    return lu;
  }
}
