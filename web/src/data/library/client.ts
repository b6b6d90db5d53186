/** The demo library of the gateway that served this page. */
import type { LibraryEntry, NameInfo, RequestError } from '@greenroom/gateway-client';
import { Problem } from '../../ui/problem.ts';
import { withPrefetch } from '../gateway/prefetch.ts';
import { pageGateway } from '../gateway/sign-in.ts';

/** Someone else has saved or deleted the demo first. Nothing was changed. */
export class Conflict extends Problem {}

/** The page comes from plain static hosting. */
export class NoLibrary extends Problem {
  constructor() {
    super('This site has no library', 'Short links need the gateway that “greenroom serve” runs.');
  }
}

function reading<Answer>(answer: Promise<Answer>, title: string): Promise<Answer> {
  return answer.catch(({ status, message }: RequestError) => {
    throw status === 404 ? new NoLibrary() : new Problem(title, message);
  });
}

function changing<Answer>(answer: Promise<Answer>, title: string): Promise<Answer> {
  return answer.catch(({ status, message }: RequestError) => {
    throw new (status === 409 ? Conflict : Problem)(title, message);
  });
}

export const listLibrary = async (): Promise<LibraryEntry[]> =>
  (await reading(pageGateway().demos(), 'The library did not load')).demos;

export const lookUpName = (name: string): Promise<NameInfo> =>
  reading(pageGateway().demo(name), 'The library did not answer');

/** `base` is the revision that this one follows, and is left out for a new demo. Rejects with a `Conflict`. */
export const saveToLibrary = (name: string, text: string, base?: number): Promise<LibraryEntry> =>
  changing(pageGateway().saveDemo(name, text, base), 'The demo was not saved');

/** Deletes a demo with all its revisions, provided that `base` is still the newest. */
export const deleteFromLibrary = (name: string, base: number): Promise<NameInfo> =>
  changing(pageGateway().deleteDemo(name, { base }), 'The demo was not deleted');

export const deleteRevisionsBefore = (name: string, before: number): Promise<NameInfo> =>
  changing(pageGateway().deleteDemo(name, { before }), 'The revisions were not deleted');

export const fetchScript = withPrefetch((name: string, revision?: number) => {
  const missing = `${revision ? `revision ${revision} of a ` : ''}demo named “${name}”`;
  return pageGateway()
    .script(name, revision)
    .catch(({ status, message }: RequestError) => {
      if (status !== 404) throw new Problem('The demo did not load', message);
      throw new Problem(
        'There is no such demo',
        `This site has no ${missing}. Check the link: it may have been deleted.`,
      );
    });
});
