/** The demo library of the gateway that served this page. */
import type { GatewayClient, LibraryEntry, NameInfo, RequestError } from '@greenroom/gateway-client';
import { Problem } from '../../ui/problem.ts';
import { pageGateway } from '../gateway/sign-in.ts';
import { inTime, secondsFor } from './deadline.ts';
import { noteOwnSave } from './own-saves.ts';
import type { SavedWith } from './own-saves.ts';

/** Someone else has saved or deleted the demo first. Nothing was changed. */
export class Conflict extends Problem {}

/** The page comes from plain static hosting. */
export class NoLibrary extends Problem {
  constructor() {
    super('This site has no library', 'Short links need the gateway that “greenroom serve” runs.');
  }
}

/** A gateway reads every script for its first listing. */
const LISTING_SECONDS = 300;

type Call<Answer> = (gateway: GatewayClient) => Promise<Answer>;

const ask = <Answer>(call: Call<Answer>, advice: string, extraSeconds?: number): Promise<Answer> =>
  inTime((signal) => call(pageGateway(signal)), { advice, extraSeconds });

const TRY_AGAIN = 'Check your network, then try again.';

function reading<Answer>(call: Call<Answer>, title: string, extraSeconds?: number): Promise<Answer> {
  return ask(call, TRY_AGAIN, extraSeconds).catch((error: RequestError) => {
    throw error.status === 404 ? new NoLibrary() : Problem.from(error, title);
  });
}

function changing<Answer>(call: Call<Answer>, title: string, extraSeconds?: number): Promise<Answer> {
  const advice = 'The change may have arrived all the same. It is safe to try again.';
  return ask(call, advice, extraSeconds).catch((error: RequestError) => {
    throw error.status === 409 ? new Conflict(title, error.message) : Problem.from(error, title);
  });
}

export const listLibrary = async (): Promise<LibraryEntry[]> =>
  (await reading((gateway) => gateway.demos(), 'The library did not load', LISTING_SECONDS)).demos;

export const lookUpName = (name: string): Promise<NameInfo> =>
  reading((gateway) => gateway.demo(name), 'The library did not answer');

/** The library keeps revisions as UTF-8. A damaged one is read as far as it goes, so that it can be replaced. */
export async function readRevision({ name, revision, size }: LibraryEntry): Promise<string> {
  const { bytes } = await ask((gateway) => gateway.script(name, revision), TRY_AGAIN, secondsFor(size));
  return new TextDecoder().decode(bytes);
}

/** The newest revision, if it follows `base` and has this text. */
async function savedAlready(name: string, text: string, base = 0): Promise<LibraryEntry | undefined> {
  const [newest] = (await lookUpName(name)).revisions;
  if (!newest || newest.revision! <= base || newest.size !== new Blob([text]).size) return undefined;
  return (await readRevision(newest)) === text ? newest : undefined;
}

/** `base` is the revision that this one follows, and is undefined for a new demo. Rejects with a `Conflict`. */
export async function saveToLibrary(
  name: string,
  text: string,
  base: number | undefined,
  savedWith: SavedWith,
): Promise<LibraryEntry> {
  const seconds = secondsFor(new Blob([text]).size);
  const saving = changing((gateway) => gateway.saveDemo(name, text, base), 'The demo was not saved', seconds);
  const saved = await saving.catch(async (error: unknown) => {
    // The same text is no conflict: an earlier try may have arrived while its answer did not.
    const earlier = error instanceof Conflict && (await savedAlready(name, text, base));
    if (!earlier) throw error;
    return earlier;
  });
  noteOwnSave(saved, savedWith);
  return saved;
}

/** Deletes a demo with all its revisions, provided that `base` is still the newest. */
export const deleteFromLibrary = (name: string, base: number): Promise<NameInfo> =>
  changing((gateway) => gateway.deleteDemo(name, { base }), 'The demo was not deleted');

export const deleteRevisionsBefore = (name: string, before: number): Promise<NameInfo> =>
  changing((gateway) => gateway.deleteDemo(name, { before }), 'The revisions were not deleted');
