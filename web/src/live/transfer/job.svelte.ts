import { counted } from '@greenroom/script/counted';
import type { ScreenImage } from '@greenroom/tn3270';
import { CANCELLED, isCommandPrompt, MAX_FILE_BYTES, placeOfCommand, sessionOf } from '@greenroom/tn3270/transfer';
import { textToSave, textToSend, TOO_LARGE, Transfer } from '@greenroom/tn3270/transfer';
import type { CommandPlace, Converted, TextFileOptions } from '@greenroom/tn3270/transfer';
import { download } from '../../ui/download.ts';
import { bytesOf } from '../../ui/files.ts';
import { notLoaded, Problem } from '../../ui/problem.ts';
import { turnedOff } from '../profile/words.ts';
import type { HostSession } from '../session/host-session.ts';
import { UNCONVERTED, UTF_8_WITH_MARK } from './choices.ts';
import type { Choices } from './choices.ts';
import { TransferForm } from './form.svelte.ts';
import { localNameFor } from './names.ts';
import { addRunning } from './running.svelte.ts';
import { hostOf, lastSentTo, noteSent } from './sent-files.ts';

export type Question =
  | { readonly kind: 'replace'; readonly hostFile: string; readonly earlierFile: string }
  | ({ readonly kind: 'screen'; readonly image: ScreenImage; readonly hasChanged: boolean } & CommandPlace);

const TRANSFERRING = 'A file is being transferred';
/** A link that breaks without closing is noticed only when it is tested. */
const LINK_TEST_MS = 1000;
/** The causes of a connection's end that lie between the page and the gateway. */
const LINK_FAULT = /^(gateway-(lost|unreachable)|resume-)/;

/** The user has answered no, or has left before the command was typed. */
class NotStarted extends Error {}

/** The transfers of one dialog, as state that it can show. A transfer that has started outlives the dialog. */
export class Job {
  readonly session: HostSession;
  readonly form: TransferForm;
  phase = $state<'idle' | 'preparing' | 'running' | 'cancelling'>('idle');
  moved = $state(0);
  /** Unknown for a file that is received. */
  total = $state<number>();
  question = $state.raw<Question>();
  /** 'lossy' has sent nothing, and asks whether to go on without some characters. */
  outcome = $state.raw<{ kind: 'done' | 'failed' | 'lossy'; notice: Problem }>();
  readonly #host: string;
  #isShown = false;
  #transfer?: Transfer;
  #onanswer?: (goesOn: boolean) => void;

  constructor(session: HostSession) {
    this.session = session;
    this.#host = hostOf(session.options.url);
    this.form = new TransferForm(this.#host);
  }

  get summary(): string {
    if (this.phase === 'cancelling') return 'Cancelling';
    if (this.total) return `Sending ${Math.floor((100 * this.moved) / this.total)}%`;
    return this.total === 0 ? 'Sending' : `Receiving ${Math.floor(this.moved / 1024).toLocaleString('en')} KB`;
  }

  /** For as long as a dialog shows it. Gives the function that ends this. */
  show(): () => void {
    this.#isShown = true;
    return () => {
      this.#isShown = false;
      this.answer(false);
    };
  }

  async run(): Promise<void> {
    const [choices, file] = [$state.snapshot(this.form.choices), this.form.file];
    const acceptsLoss = this.outcome?.kind === 'lossy';
    this.phase = 'preparing';
    this.moved = 0;
    this.outcome = this.total = undefined;
    try {
      const text = choices.text ? await this.#textOptions(choices) : undefined;
      const sent = choices.direction === 'send' ? await read(file, text) : undefined;
      if (sent?.warning && !acceptsLoss) {
        this.outcome = { kind: 'lossy', notice: new Problem('Nothing has been sent yet', sent.warning) };
      } else {
        await this.#start(choices, sent);
        this.outcome = { kind: 'done', notice: await this.#finish(choices, sent, text) };
      }
    } catch (error) {
      const title = `${choices.hostFile} was not ${choices.direction === 'send' ? 'sent' : 'received'}`;
      if ((error as Error).message === CANCELLED) {
        this.outcome = { kind: 'done', notice: new Problem('Cancelled', cancelNote(choices)) };
      } else if (!(error instanceof NotStarted)) this.outcome = { kind: 'failed', notice: Problem.from(error, title) };
    }
    this.phase = 'idle';
    if (!this.#isShown && this.outcome) this.session.model.announcement = this.outcome.notice;
  }

  answer(goesOn: boolean): void {
    this.question = undefined;
    this.#onanswer?.(goesOn);
  }

  cancel(): void {
    if (this.phase === 'idle') return;
    this.phase = 'cancelling';
    this.#transfer?.cancel();
  }

  async #textOptions({ encoding, lineEnd }: Choices): Promise<TextFileOptions> {
    const { default: iconv } = await import('iconv-lite').catch(notLoaded);
    const { codePage } = sessionOf(this.session.terminal).device.profile;
    if (encoding === UTF_8_WITH_MARK) return { iconv, encoding: 'utf-8', byteOrderMark: true, codePage, lineEnd };
    return { iconv, encoding, codePage: encoding === UNCONVERTED ? undefined : codePage, lineEnd };
  }

  async #ask(question: Question): Promise<void> {
    this.question = question;
    if (!(await new Promise<boolean>((resolve) => (this.#onanswer = resolve)))) throw new NotStarted();
  }

  async #start(choices: Choices, sent?: Converted): Promise<void> {
    if (this.phase === 'cancelling' || !this.#isShown) throw new NotStarted();
    const session = sessionOf(this.session.terminal);
    const { hostFile, append } = choices;
    const earlierFile = sent && !append && lastSentTo(this.#host, hostFile);
    if (earlierFile) await this.#ask({ kind: 'replace', hostFile, earlierFile });

    // An answer holds only for the screen that was shown, and nothing is awaited between the last look and the typing.
    for (let shown: string | undefined; ;) {
      const [place, image] = [placeOfCommand(session, choices), session.image()];
      const seen = JSON.stringify([place, image]);
      if (seen === shown || isCommandPrompt(image, place.start)) break;
      await this.#ask({ kind: 'screen', ...place, image, hasChanged: shown !== undefined });
      shown = seen;
    }
    // Its dialog may have been open since before the profile changed.
    if (this.session.model.profile.isOff('transfer')) throw new Error(`${turnedOff('transfer')}.`);
    const onProgress = (bytes: number): void => void (this.moved = bytes);
    this.#transfer = new Transfer(session, { ...choices, data: sent?.data, timers: globalThis, onProgress });
    this.total = sent?.data.length;
    this.phase = 'running';
  }

  async #finish(choices: Choices, sent?: Converted, text?: TextFileOptions): Promise<Problem> {
    const noteName = (): void => sent && noteSent(this.#host, choices.hostFile, this.form.file!.name);
    const result = await this.#follow(this.#transfer!).catch((error) => {
      if (this.moved > 0) noteName();
      throw error;
    });
    noteName();
    const report = (title: string, summary: string, file: Converted): Problem =>
      new Problem(title, [summary, result.warning, file.warning].filter(Boolean).join('\n'));
    if (sent) return report('Sent', `${counted(result.bytes, 'byte')} went to ${choices.hostFile}.`, sent);

    const file = text ? textToSave(result.data, text) : { data: result.data };
    const name = localNameFor(choices.hostFile, choices.text);
    download(name, new Blob([file.data as Uint8Array<ArrayBuffer>]));
    return report('Received', `${name}, ${counted(file.data.length, 'byte')}, is in your downloads.`, file);
  }

  /** Waits for the end of a transfer, and names the network where that has ended it. */
  async #follow(transfer: Transfer): Transfer['done'] {
    const { connection, terminal, model } = this.session;
    const { delivery } = sessionOf(terminal);
    let [closedBy, movedBefore]: [string | undefined, number] = [undefined, -1];
    const linkTest = setInterval(() => {
      if (this.moved === movedBefore && !delivery.isInterrupted) delivery.requestConfirmation?.();
      movedBefore = this.moved;
    }, LINK_TEST_MS);
    const stops = [addRunning(this), connection.on('closed', (cause = 'user') => (closedBy = cause))];
    model.busyWith = TRANSFERRING;
    try {
      return await transfer.done;
    } catch (error) {
      if (closedBy !== 'user' && !LINK_FAULT.test(closedBy ?? '')) throw error;
      const cause = closedBy === 'user' ? 'You disconnected' : 'The network failed, and the session was lost';
      throw new Error(`${cause} after ${counted(this.moved, 'byte')}. ${cancelNote(this.form.choices)}`, {
        cause: error,
      });
    } finally {
      this.#transfer = model.busyWith = undefined;
      clearInterval(linkTest);
      for (const stop of stops) stop();
    }
  }
}

const cancelNote = ({ direction }: Choices): string =>
  direction === 'send' ? 'The host may have kept the part that it got.' : 'Nothing was saved.';

async function read(file: File | undefined, text?: TextFileOptions): Promise<Converted> {
  if (!file) throw new Error('Choose the file to send.');
  if (file.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  const data = await bytesOf(file, MAX_FILE_BYTES);
  return text ? textToSend(data, text) : { data };
}
