import { DIALECTS } from '@greenroom/automation/sesscmd';
import type { SesscmdResult } from '@greenroom/automation/sesscmd';
import { printable } from '@greenroom/demo/export';
import { say } from '../files.ts';
import { print } from '../standard-output.ts';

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
  async add(result: SesscmdResult, number: number): Promise<void> {
    const { json, last } = this.#options;
    const where = this.#several ? `Command ${number}: ` : '';
    if (!json) this.#explainDialect(result, where);
    if (json)
      this.#pendingOutput = `${JSON.stringify({ version: 1, command: number, ...result, screen: undefined })}\n`;
    else this.#pendingOutput = result.lines.map((line) => `${printable(line)}\n`).join('');
    if (!last) await this.flush();
    if (result.rc !== 0) say(`greenroom: ${where}RC ${result.rc}. ${result.message}`);
  }

  async flush(): Promise<void> {
    if (!this.#pendingOutput) return;
    const output = this.#printed && !this.#options.json ? `\n${this.#pendingOutput}` : this.#pendingOutput;
    this.#printed = true;
    this.#pendingOutput = undefined;
    await print(output);
  }

  #explainDialect({ dialect, chosenBy }: SesscmdResult, where: string): void {
    if (!dialect || this.#options.dialect) return;
    const choice = `Read as ${DIALECTS[dialect].title}, ${chosenBy ? `because of ${chosenBy}` : 'the default'}.`;
    if (choice !== this.#choice) say(`greenroom: ${where}${choice}`);
    this.#choice = choice;
  }
}
