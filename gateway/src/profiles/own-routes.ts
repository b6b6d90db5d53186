/** How a user's own settings and keymap get from one browser to the next. */
import { setTimeout } from 'node:timers/promises';
import { text } from 'node:stream/consumers';
import type { ChoiceChange, OwnChoices } from '@greenroom/profile';
import { isValidChange } from '@greenroom/profile/choices';
import { replyJson } from '../http/reply.ts';
import type { Call, Route } from '../http/route.ts';
import { uploadOf } from '../library/transfers.ts';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';
import { MAX_OWN_BYTES, tooManyChoices } from './own-store.ts';
import type { OwnStore } from './own-store.ts';

/** A terminal opens with the defaults rather than wait longer for the data folder. */
const READ_MS = 2000;
const SHAPE = 'Send JSON such as { "user": "ann", "changes": [["host:prod", "theme", "light"]] }.';

async function bodyOf({ request }: Call): Promise<{ user?: unknown; changes: ChoiceChange[] }> {
  let body;
  try {
    body = JSON.parse(await text(uploadOf(request, MAX_OWN_BYTES)));
  } catch (error) {
    throw (error as Refused).status === 413 ? tooManyChoices() : new Refused(400, SHAPE);
  }
  if (!Array.isArray(body?.changes)) throw new Refused(400, SHAPE);
  const bad = body.changes.findIndex((change: unknown) => !isValidChange(change));
  if (bad >= 0) throw new Refused(400, `changes[${bad}] is not a valid setting or key binding, so nothing was saved.`);
  return body;
}

/** For the list of hosts. Undefined for a portal's page, where nobody signs in, and where the folder fails. */
export const ownReader =
  (store?: OwnStore, log?: Log) =>
  async ({ site }: Call, user?: string): Promise<OwnChoices | undefined> => {
    if (!store || user === undefined || site === 'portal') return undefined;
    const answered = new AbortController();
    const late = setTimeout(READ_MS, undefined, answered).then(() => {
      throw new Error('The data folder does not answer.');
    });
    return Promise.race([store.read(user), late])
      .catch(({ message }: Error) => void log?.warn({ detail: message }, "A user's settings could not be read."))
      .finally(() => answered.abort());
  };

export const ownRoute = (store: OwnStore): Route => ({
  path: /^\/api\/own$/,
  methods: ['PATCH'],
  async handle(call, response): Promise<void> {
    const { user } = (await call.caller()).sender;
    if (call.site !== 'own') {
      throw new Refused(403, "Only this gateway's own page may change a user's settings.", 'foreign-origin');
    }
    if (user === undefined) throw new Refused(404, 'Nobody signs in here, so each browser keeps its own settings.');
    const body = await bodyOf(call);
    // A page may still be open for one user after another has signed in.
    if (body.user !== user) throw new Refused(403, "You may not change another user's settings.", 'forbidden');
    replyJson(response, 200, await store.change(user, body.changes));
  },
  explainFailure: () => 'The gateway could not store your settings. Tell your administrator.',
});
