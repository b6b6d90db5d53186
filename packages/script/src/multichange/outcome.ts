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

export interface RequestResult {
  readonly request: ChangeRequest;
  /** In the order of the script. Empty if the request matched nothing. */
  readonly outcomes: readonly Outcome[];
  /** Where nothing matched, but an ID stands at another position than the request says. */
  readonly hint?: string;
}

export interface ChangedScript {
  /** The same object that was given, if nothing changed. */
  readonly script: Script;
  /** One for each request, in their order. */
  readonly results: readonly RequestResult[];
}
