import { formatHeader, Recorder } from '@greenroom/script';
import type { Header } from '@greenroom/script';
import type { Terminal } from '@greenroom/tn3270';
import { createDraft, saveRecordedImage } from '../../data/drafts/store.ts';
import { provisionalTitle } from '../../data/drafts/title.ts';
import { download, fileNameOf } from '../../ui/download.ts';
import { Problem } from '../../ui/problem.ts';
import { markInProgress, closeRecording } from './recovery.ts';
import { noteUnfinished } from './unfinished.ts';

const FULL = new Problem('The recording is full', 'It holds as much as a script may. Press Stop, and begin another.');

/** A recording that goes into a draft as it happens, so that it outlives its browser tab. */
export class Recording {
  imageCount = $state(0);
  problem = $state.raw<Problem>();

  readonly #header: Header;
  readonly #recorder: Recorder;
  /** Images that wait to be stored, by number. A host that floods replaces one faster than it can be written. */
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- Nothing shows it.
  readonly #waiting = new Map<number, string>();
  /** Gives the draft's id once all is stored, or nothing if any of it could not be. */
  #stored: Promise<string | undefined>;
  #release = (): void => undefined;

  constructor(terminal: Terminal, hostName: string, codePage = '037') {
    const header = (this.#header = { title: provisionalTitle(hostName), codePage });
    const released = new Promise<void>((resolve) => (this.#release = resolve));
    this.#stored = createDraft(formatHeader(header), { recording: true }).then(
      (id) => {
        markInProgress(id, released);
        noteUnfinished(true);
        return id;
      },
      (error) => this.#storageFailed(error),
    );
    this.#recorder = new Recorder(terminal, {
      ...header,
      onImage: (number, text) => this.#store(number, text),
      onFull: () => (this.problem = FULL),
    });
  }

  /** Gives the id of the draft. Where the browser will not keep one, the script is downloaded instead. */
  async finish(): Promise<string | undefined> {
    const text = this.#recorder.stop();
    const id = await this.#stored;
    try {
      if (id === undefined) return this.imageCount > 0 ? await createDraft(text) : undefined;
      await closeRecording({ id, imageCount: this.imageCount });
      return this.imageCount > 0 ? id : undefined;
    } catch {
      download(fileNameOf(this.#header.title ?? 'recording', 'script'), text);
      return undefined;
    } finally {
      this.#release();
    }
  }

  /** For a terminal that closes without Stop. The draft stays marked as unfinished, so the next terminal offers it. */
  async abandon(): Promise<void> {
    this.#recorder.stop();
    if (this.imageCount === 0 || (await this.#stored) === undefined) await this.finish();
    this.#release();
  }

  #store(number: number, text: string): void {
    this.imageCount = number;
    const queued = this.#waiting.has(number);
    this.#waiting.set(number, text);
    if (queued) return;
    this.#stored = this.#stored
      .then(async (id) => {
        const latest = this.#waiting.get(number)!;
        this.#waiting.delete(number);
        if (id !== undefined) await saveRecordedImage(id, number, latest);
        return id;
      })
      .catch((error) => this.#storageFailed(error));
  }

  #storageFailed(error: unknown): undefined {
    const { title } = Problem.from(error, 'The recording cannot be stored');
    this.problem = new Problem(title, 'The recording goes on, but a reload would lose it. Stop saves or downloads it.');
    return undefined;
  }
}
