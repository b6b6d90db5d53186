import { DIALECTS } from '@greenroom/automation/sesscmd';
import type { SesscmdResult } from '@greenroom/automation/sesscmd';
import { printable } from '@greenroom/demo/export';
import { say } from '../files.ts';

export interface ReportOptions {
  dialect?: string;
  json?: boolean;
  last?: boolean;
}

/** Screens go to standard output, and messages to standard error. */
export class Report {
  readonly #options: ReportOptions;
  readonly #several: boolean;
  #pendingOutput: string | undefined;
  #printed = false;
  #choice: string | undefined;

  constructor(options: ReportOptions, commandCount: number) {
    this.#options = options;
    this.#several = commandCount > 1;
  }

  /** `number` counts the commands from 1. */
  add(result: SesscmdResult, number: number): void {
    const { json, last } = this.#options;
    const where = this.#several ? `Command ${number}: ` : '';
    if (!json) this.#explainDialect(result, where);
    if (json)
      this.#pendingOutput = `${JSON.stringify({ version: 1, command: number, ...result, screen: undefined })}\n`;
    else this.#pendingOutput = result.lines.map((line) => `${printable(line)}\n`).join('');
    if (!last) this.flush();
    if (result.rc !== 0) say(`greenroom: ${where}RC ${result.rc}. ${result.message}`);
  }

  flush(): void {
    if (!this.#pendingOutput) return;
    process.stdout.write(this.#printed && !this.#options.json ? `\n${this.#pendingOutput}` : this.#pendingOutput);
    this.#printed = true;
    this.#pendingOutput = undefined;
  }

  #explainDialect({ dialect, chosenBy }: SesscmdResult, where: string): void {
    if (!dialect || this.#options.dialect) return;
    const choice = `Read as ${DIALECTS[dialect].title}, ${chosenBy ? `because of ${chosenBy}` : 'the default'}.`;
    if (choice !== this.#choice) say(`greenroom: ${where}${choice}`);
    this.#choice = choice;
  }
}
