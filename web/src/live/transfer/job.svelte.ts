import { counted } from '@greenroom/script/counted';
import type { Terminal } from '@greenroom/tn3270';
import { CANCELLED, MAX_FILE_BYTES, sessionOf, textToSave, textToSend } from '@greenroom/tn3270/transfer';
import { TOO_LARGE, Transfer } from '@greenroom/tn3270/transfer';
import type { Converted, TextFileOptions } from '@greenroom/tn3270/transfer';
import { download } from '../../ui/download.ts';
import { notLoaded, Problem } from '../../ui/problem.ts';
import { UNCONVERTED, UTF_8_WITH_MARK } from './choices.ts';
import type { Choices } from './choices.ts';
import { localNameFor } from './names.ts';

/** The transfers of one dialog, as state that it can show. */
export class Job {
  phase = $state<'idle' | 'running' | 'cancelling'>('idle');
  moved = $state(0);
  /** Unknown for a file that is received. */
  total = $state<number>();
  /** 'lossy' has sent nothing, and asks whether to go on without some characters. */
  outcome = $state.raw<{ kind: 'done' | 'failed' | 'lossy'; notice: Problem }>();
  readonly #terminal: Terminal;
  #transfer?: Transfer;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  async run(choices: Choices, file: File | undefined): Promise<void> {
    const acceptsLoss = this.outcome?.kind === 'lossy';
    this.phase = 'running';
    this.moved = 0;
    this.outcome = this.total = undefined;
    try {
      const text = choices.text ? await this.#textOptions(choices) : undefined;
      const sent = choices.direction === 'send' ? await read(file, text) : undefined;
      if (sent?.warning && !acceptsLoss) {
        this.outcome = { kind: 'lossy', notice: new Problem('Nothing has been sent yet', sent.warning) };
      } else this.outcome = { kind: 'done', notice: await this.#move(choices, sent, text) };
    } catch (error) {
      const isCancel = (error as Error).message === CANCELLED;
      this.outcome = isCancel
        ? { kind: 'done', notice: new Problem('Cancelled', cancelNote(choices)) }
        : { kind: 'failed', notice: Problem.from(error, 'The file was not transferred') };
    }
    this.phase = 'idle';
  }

  cancel(): void {
    if (this.phase !== 'running') return;
    this.phase = 'cancelling';
    this.#transfer?.cancel();
  }

  async #textOptions({ encoding, lineEnd }: Choices): Promise<TextFileOptions> {
    const { default: iconv } = await import('iconv-lite').catch(notLoaded);
    const { codePage } = sessionOf(this.#terminal).device.profile;
    if (encoding === UTF_8_WITH_MARK) return { iconv, encoding: 'utf-8', byteOrderMark: true, codePage, lineEnd };
    return { iconv, encoding, codePage: encoding === UNCONVERTED ? undefined : codePage, lineEnd };
  }

  async #move(choices: Choices, sent?: Converted, text?: TextFileOptions): Promise<Problem> {
    if (this.phase === 'cancelling') throw new Error(CANCELLED);
    this.total = sent?.data.length;
    const onProgress = (bytes: number): void => void (this.moved = bytes);
    this.#transfer = new Transfer(sessionOf(this.#terminal), {
      ...choices,
      data: sent?.data,
      timers: globalThis,
      onProgress,
    });
    const result = await this.#transfer.done;
    const report = (title: string, summary: string, file: Converted): Problem =>
      new Problem(title, [summary, result.warning, file.warning].filter(Boolean).join('\n'));
    if (sent) return report('Sent', `${counted(result.bytes, 'byte')} went to ${choices.hostFile}.`, sent);

    const file = text ? textToSave(result.data, text) : { data: result.data };
    const name = localNameFor(choices.hostFile, choices.text);
    download(name, new Blob([file.data as Uint8Array<ArrayBuffer>]));
    return report('Received', `${name}, ${counted(file.data.length, 'byte')}, is in your downloads.`, file);
  }
}

const cancelNote = ({ direction }: Choices): string =>
  direction === 'send' ? 'The host may have kept the part that it got.' : 'Nothing was saved.';

async function read(file: File | undefined, text?: TextFileOptions): Promise<Converted> {
  if (!file) throw new Error('Choose the file to send.');
  if (file.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  const data = new Uint8Array(
    await file.arrayBuffer().catch(() => {
      throw new Error(`${file.name} cannot be read. It may be a folder, or have changed: choose it again.`);
    }),
  );
  return text ? textToSend(data, text) : { data };
}
