import { readScript } from '@greenroom/script';
import type { Area, Redacted, Redaction, Region, Script } from '@greenroom/script';
import { JobRunner } from '../jobs.ts';

/** In milliseconds. */
const REST = 150;

/** What the author means to mask, and what would come of it. */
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

  readonly redaction = $derived.by((): Redaction | undefined => {
    if (this.by === 'text') return this.text.trim() ? { text: this.text } : undefined;
    return this.drawn && { ...this.drawn, screens: this.screens, followValues: this.followValues };
  });

  /** For an effect: starts on the preview, and gives the function that drops it. */
  previewOn(script: Script | undefined): () => void {
    const { redaction } = this;
    let wanted = true;
    const timer = setTimeout(async () => {
      if (!script || !redaction) return;
      try {
        const result = await this.#runner.run('redact', script.text, redaction);
        if (!result || !wanted) return;
        const { text, ...hits } = result;
        this.preview = { ...hits, script: readScript(text, { file: script.file, previous: script }) };
      } catch (error) {
        if (wanted) this.failure = (error as Error).message;
      }
    }, REST);
    return () => {
      wanted = false;
      clearTimeout(timer);
      this.preview = undefined;
      this.failure = '';
    };
  }

  stop(): void {
    this.#runner.stop();
  }
}
