import { counted } from '@greenroom/demo';
import { readScript } from '@greenroom/script';
import type { Area, Redacted, Redaction, Region, Script } from '@greenroom/script';
import { JobRunner } from '../jobs.ts';
import type { EditorDocument } from '../document.svelte.ts';

const PREVIEW_DELAY_MS = 150;

/** The text and the region that the author has picked for masking, and a preview of the result. */
export class Masking {
  by = $state<'text' | 'region'>('text');
  text = $state('');
  /** The area, and the image that it was drawn on. */
  drawn = $state.raw<{ area: Area; image: number }>();
  screens = $state<Region['screens']>('similar');
  followValues = $state(true);
  /** Undefined while it is being worked out, so that a stale one is never applied. */
  preview = $state.raw<Redacted>();
  failure = $state('');
  readonly #runner = new JobRunner();
  /** Settles when the preview has been worked out, or dropped. */
  #settled = Promise.resolve();

  /** Both picks count, whichever `by` shows. The region is first, since it must read its values before they are masked. */
  readonly redactions = $derived.by((): Redaction[] => [
    ...(this.drawn ? [{ ...this.drawn, screens: this.screens, followValues: this.followValues }] : []),
    ...(this.text.trim() ? [{ text: this.text }] : []),
  ]);

  /** Whether something is picked that the script may still hold. */
  get pending(): boolean {
    return this.redactions.length > 0 && this.preview?.places !== 0;
  }

  /** Waits for the preview, since Enter may follow the last letter at once. Resolves to whether the data is gone. */
  async applyTo(doc: EditorDocument): Promise<boolean> {
    await this.#settled;
    const { preview } = this;
    if (!preview?.places || !doc.edit(() => preview.script)) return !this.pending;
    doc.message = `Masked ${counted(preview.places, 'place')}.`;
    [this.text, this.drawn] = ['', undefined];
    return true;
  }

  /** For an effect: starts computing the preview, and returns a function that cancels it. */
  previewOn(script: Script | undefined): () => void {
    const { redactions } = this;
    let wanted = true;
    let settle: () => void;
    this.#settled = new Promise((resolve) => (settle = resolve));
    const workOut = async (): Promise<void> => {
      if (!script || redactions.length === 0) return;
      try {
        const result = await this.#runner.run('redact', script.text, redactions);
        if (!result || !wanted) return;
        const { text, ...hits } = result;
        this.preview = { ...hits, script: readScript(text, { file: script.file, previous: script }) };
      } catch (error) {
        if (wanted) this.failure = (error as Error).message;
      }
    };
    const timer = setTimeout(() => workOut().then(settle), PREVIEW_DELAY_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
      settle();
      this.preview = undefined;
      this.failure = '';
    };
  }

  stop(): void {
    this.#runner.stop();
  }
}
