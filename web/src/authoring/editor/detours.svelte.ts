import { detourOf } from '@greenroom/script/correct';
import type { LikelyDetour } from '@greenroom/script/correct';
import { untrack } from 'svelte';
import { JobRunner } from './jobs.ts';
import type { EditorDocument } from './document.svelte.ts';

/** After an edit that adds or removes no step, which seldom changes the result. */
const SEARCH_DELAY_MS = 1000;

/** The likely mistakes and detours of a document. Create it while a component is being set up. */
export class DetourSearch {
  /** The author wants no more offers. */
  dismissed = $state(false);
  readonly #doc: EditorDocument;
  #result = $state.raw<{ found: readonly LikelyDetour[]; imageCount: number }>();

  constructor(doc: EditorDocument) {
    this.#doc = doc;
    const runner = new JobRunner();
    $effect(() => {
      const { script, editable } = doc;
      if (!script || !editable || this.dismissed) return;
      const isKnown = untrack(() => this.#result?.imageCount) === script.groups.length;
      const timer = setTimeout(
        async () => {
          // If the worker does not load, there are no offers, and Delete still removes a mistake.
          const found = await runner.run('findDetours', script.text).catch(() => []);
          if (found && script === doc.script) this.#result = { found, imageCount: script.groups.length };
        },
        isKnown ? SEARCH_DELAY_MS : 0,
      );
      return () => clearTimeout(timer);
    });
    $effect(() => () => runner.stop());
  }

  /** They stay through an edit that moves no step, so that the offer does not blink while a pop-up is typed. */
  get all(): readonly LikelyDetour[] {
    const isWanted = this.#doc.editable && !this.dismissed;
    return isWanted && this.#result?.imageCount === this.#doc.imageCount ? this.#result.found : [];
  }

  /** The one that holds the image on display, or else the next. It is checked against the script as it is now. */
  get nearest(): LikelyDetour | undefined {
    const found = this.all.find(({ to }) => to >= this.#doc.image) ?? this.all.at(-1);
    return found && detourOf(this.#doc.script!, found.from + 1, found.to)?.to === found.to ? found : undefined;
  }
}
