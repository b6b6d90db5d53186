import { firstChoices } from './choices.ts';
import { hostNameFor } from './names.ts';
import { lastSentTo } from './sent-files.ts';

/** What the dialog's fields hold. It keeps a host file's name from passing from one file to another. */
export class TransferForm {
  choices = $state(firstChoices());
  file = $state.raw<File>();
  /** How many files were dropped at once. */
  offered = $state(0);
  readonly #host: string;
  #suggestion = '';
  /** The name to send under, while the field holds one to receive. */
  #nameToSend = '';

  constructor(host: string) {
    this.#host = host;
  }

  /** A name that was typed before there was any file is meant for this one. */
  take(files: readonly File[]): void {
    const { choices } = this;
    if (choices.direction === 'receive') choices.hostFile = this.#nameToSend;
    if (this.file) Object.assign(choices, { hostFile: '', append: false });
    [this.file, this.offered] = [files[0], files.length];
    choices.direction = 'send';
    this.suggestName();
  }

  /** Leaves a name that the user has typed. */
  suggestName(): void {
    const { file, choices } = this;
    if (!file || choices.direction !== 'send' || ![this.#suggestion, ''].includes(choices.hostFile)) return;
    const isTaken = (name: string): boolean => (lastSentTo(this.#host, name) ?? file.name) !== file.name;
    choices.hostFile = this.#suggestion = hostNameFor(file.name, choices.system, isTaken);
  }

  /** The file that was last received must not be what the next Send replaces. */
  directionChanged(): void {
    const { choices } = this;
    if (choices.direction === 'receive') this.#nameToSend = choices.hostFile;
    else if (this.file) choices.hostFile = this.#nameToSend;
    this.suggestName();
  }
}
