import { formatLines } from './format.ts';
import type { LogFile, Outputs } from './outputs.ts';

const STANDARD_ERROR = '(STDERR)';

/** Where entries go: LOGDEST and its three settings. A log that fails says so, and never stops the program. */
export class Log {
  destination = STANDARD_ERROR;
  maxBytes = 0;
  backups = 9;
  truncate = true;
  readonly #outputs: Outputs;
  #file?: LogFile;

  constructor(outputs: Outputs) {
    this.#outputs = outputs;
  }

  /** False, with the log left as it was, where the file cannot be opened. */
  moveTo(name: string): boolean {
    if (name.trim().toUpperCase() === STANDARD_ERROR) {
      this.#leaveFile();
      return true;
    }
    try {
      this.#file = this.#outputs.openLog(name, this.truncate);
    } catch (error) {
      this.#complain(`LOGDEST cannot be ${JSON.stringify(name)}.`, error);
      return false;
    }
    this.destination = name;
    this.truncate = false;
    return true;
  }

  write(text: string): void {
    const entry = entryOf(text);
    try {
      if (this.#file) return this.#file.append(entry, this);
    } catch (error) {
      this.#complain(`The log goes on here, as ${JSON.stringify(this.destination)} cannot be written.`, error);
      this.#leaveFile();
    }
    this.#outputs.show(entry);
  }

  #leaveFile(): void {
    this.#file = undefined;
    this.destination = STANDARD_ERROR;
  }

  #complain(what: string, error: unknown): void {
    this.#outputs.show(entryOf(`WARNING: ${what} ${(error as Error).message}`));
  }
}

function entryOf(text: string): string {
  return `${new Date().toISOString()} ${formatLines(text)}`;
}
