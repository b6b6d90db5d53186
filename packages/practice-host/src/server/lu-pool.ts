import { RejectReason } from '@greenroom/tn3270/wire';
import { isPrinterName, Printers } from './printers.ts';

/** Asking for this name gets any free LU, as asking for none does (RFC 2355, section 7.1.1). */
const POOL_NAME = 'HARBOUR';
const PREFIX = 'TERM';
const LU_COUNT = 9999;
const LU_NAME = new RegExp(`^${PREFIX}\\d{4}$`);
/** A client gets one of these only by asking for its name, as a wall display does. */
const FIXED_LU = /^F099J\d{3}$/;

export type Grant = { lu: string } | { refusal: 'in-use' | 'unknown' | 'printer' | 'none-free' };

/** The terminal LUs, TERM0001 and up, the fixed ones, and the printers. */
export class LuPool {
  readonly printers = new Printers();
  /** By LU number. There is no number 0. */
  readonly #taken = new Uint8Array(LU_COUNT + 1);
  readonly #fixed = new Set<string>();

  /** Takes the LU of that name, or else the lowest free one. */
  take(name = POOL_NAME): Grant {
    const wanted = name.toUpperCase();
    if (wanted === POOL_NAME) {
      const free = this.#taken.indexOf(0, 1);
      return free < 0 ? { refusal: 'none-free' } : this.#grant(free);
    }
    if (FIXED_LU.test(wanted)) {
      if (this.#fixed.has(wanted)) return { refusal: 'in-use' };
      this.#fixed.add(wanted);
      return { lu: wanted };
    }
    const number = LU_NAME.test(wanted) ? numberOf(wanted) : 0;
    if (number === 0) return { refusal: isPrinterName(wanted) ? 'printer' : 'unknown' };
    return this.#taken[number] ? { refusal: 'in-use' } : this.#grant(number);
  }

  /** Gives the LU, or the reason for a TN3270E rejection (RFC 2355, section 7.1.5). */
  takePrinter(name?: string): string | number {
    return name && isTerminalName(name.toUpperCase()) ? RejectReason.typeNameError : this.printers.takeNamed(name);
  }

  /** As `takePrinter`, for the partner of a terminal that is connected. */
  takePartner(terminalName: string): string | number {
    const lu = terminalName.toUpperCase();
    if (LU_NAME.test(lu) && this.#taken[numberOf(lu)]) return this.printers.takePartner(lu);
    if (this.#fixed.has(lu)) return RejectReason.unsupportedRequest;
    return isTerminalName(lu) || isPrinterName(lu) ? RejectReason.invalidAssociate : RejectReason.invalidName;
  }

  release(lu: string): void {
    if (this.#fixed.delete(lu)) return;
    this.printers.disconnectPartner(lu);
    this.#taken[numberOf(lu)] = 0;
  }

  #grant(number: number): Grant {
    this.#taken[number] = 1;
    return { lu: PREFIX + String(number).padStart(4, '0') };
  }
}

const numberOf = (lu: string): number => Number(lu.slice(PREFIX.length));
const isTerminalName = (name: string): boolean => name === POOL_NAME || LU_NAME.test(name) || FIXED_LU.test(name);
