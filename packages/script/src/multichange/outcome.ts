import type { ScreenImage } from '@greenroom/tn3270';
import type { Script } from '../model.ts';
import type { ChangeRequest } from './request.ts';

/** What one request did on one screen that it matched. */
export interface Outcome {
  /** 'skipped' is not an error: there was nothing to do, as on a screen where nothing was typed. */
  readonly status: 'changed' | 'rejected' | 'skipped';
  /** From 1, in the script as it was given. An image that a request added has the number of the one before it. */
  readonly image: number;
  /** Whole sentences: what changed, or why nothing did. Never the text of a hidden input. */
  readonly detail: string;
  /** The image just before this request. */
  before(): ScreenImage;
  /** The image just after it, which for ADD-SCRIPT is the first one added. Undefined if erased, or if not changed. */
  after(): ScreenImage | undefined;
}

/** A place where the changed script still has a text that a request replaced or deleted elsewhere. */
export interface Leftover {
  readonly text: string;
  readonly place: 'screen' | 'typed text' | 'pop-up' | 'chapter' | 'title' | 'description';
  /** As in an outcome. Absent for the title and the description. */
  readonly image?: number;
  /** The number of that image in the changed script. */
  readonly imageNow?: number;
}

export interface RequestResult {
  readonly request: ChangeRequest;
  /** In the order of the script. Empty if the request matched nothing. */
  readonly outcomes: readonly Outcome[];
  /** Where nothing matched, but an ID stands at another position than the request says. */
  readonly hint?: string;
  /** What is left after all requests. A place is listed once, for the first request that took its text out. */
  readonly leftovers?: readonly Leftover[];
}

export interface ChangedScript {
  /** The same object that was given, if nothing changed. */
  readonly script: Script;
  /** One for each request, in their order. */
  readonly results: readonly RequestResult[];
}
