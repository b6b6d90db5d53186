import {
  DataType,
  frameMessage,
  nextSequence,
  RejectReason,
  ResponseWanted,
  Tn3270eFunction,
} from '@greenroom/tn3270/wire';
import type { Printer, PrintForm } from './application.ts';
import { NORMAL_UNBIND, printerBindImage } from './bind.ts';
import type { SocketWriter } from './socket-writer.ts';

export const PRINTER_TYPE = /^IBM-3287-1$/i;
const { bindImage, dataStreamControl, responses, scsControlCodes } = Tn3270eFunction;
export const PRINTER_FUNCTIONS: number[] = [bindImage, dataStreamControl, responses, scsControlCodes];

/** A client asks for these by name. Each terminal also has a partner printer, which is asked for by the terminal's LU. */
const SHARED = Array.from({ length: 9 }, (_, index) => `PRINTER${index + 1}`);
const partnerOf = (terminalLu: string): string => terminalLu.replace(/^TERM/, 'PRNT');

export const isPrinterName = (name: string): boolean =>
  SHARED.includes(name.toUpperCase()) || /^PRNT\d{4}$/i.test(name);

/** A printer that has agreed TN3270E. Each job has its own BIND, which says whether it is SCS or 3270 data. */
export class PrinterSession implements Printer {
  readonly lu: string;
  readonly #writer: SocketWriter;
  readonly #functions: ReadonlySet<number>;
  #sequence = 0;

  constructor(lu: string, writer: SocketWriter, functions: ReadonlySet<number>) {
    this.lu = lu;
    this.#writer = writer;
    this.#functions = functions;
  }

  print(application: string, form: PrintForm, data: readonly number[]): 'printed' | 'busy' | 'unable' {
    if (!this.#functions.has(form === 'scs' ? scsControlCodes : dataStreamControl)) return 'unable';
    if (this.#writer.congested) return 'busy';
    const binds = this.#functions.has(bindImage);
    if (binds) this.#send(DataType.bindImage, printerBindImage(application, form));
    this.#send(form === 'scs' ? DataType.scs : DataType.data3270, data, this.#functions.has(responses));
    this.#send(DataType.printEndOfJob, []);
    if (binds) this.#send(DataType.unbind, NORMAL_UNBIND);
    this.#writer.flush();
    return 'printed';
  }

  close(): void {
    this.#writer.close();
  }

  #send(type: number, data: readonly number[], numbered = false): void {
    if (!numbered) return this.#writer.write(frameMessage(type, data));
    this.#writer.write(frameMessage(type, data, this.#sequence, ResponseWanted.onError));
    this.#sequence = nextSequence(this.#sequence);
  }
}

/** The printer LUs that are taken. An LU has no session until its negotiation is over. */
export class Printers {
  readonly #taken = new Map<string, PrinterSession | undefined>();

  /** Gives the LU, or the reason for a TN3270E rejection. Without a name, any free shared printer is taken. */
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
  serving(terminalLu: string): Printer | undefined {
    return [partnerOf(terminalLu), ...SHARED].map((lu) => this.#taken.get(lu)).find(Boolean);
  }

  /** The terminal's LU will be given to another user, whose jobs must not go to this printer. */
  disconnectPartner(terminalLu: string): void {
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
