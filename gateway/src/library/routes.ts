import type { IncomingMessage, ServerResponse } from 'node:http';
import type { DemoList, NameInfo } from '@greenroom/gateway-client/protocol';
import type { Caller } from '../access/access-control.ts';
import type { LibraryAction } from '../access/rules.ts';
import { tokenOf } from '../access/tokens.ts';
import { queryOf, replyJson } from '../http/reply.ts';
import type { Call, Route } from '../http/route.ts';
import type { Audit } from '../monitoring/audit.ts';
import { Refused } from '../refused.ts';
import type { Library } from './library.ts';
import { MAX_DEMO_BYTES } from './summaries.ts';
import { download, uploadOf } from './transfers.ts';

const ACTION_WORDS = { read: 'see the demos in the library', publish: 'change the library' };
const DEMO = /^\/api\/demos\/(.+)$/;

function demoNameOf({ name }: Call): string {
  try {
    return decodeURIComponent(name);
  } catch {
    throw new Refused(400, 'The name in this address is not valid. Check the link.');
  }
}

function revisionIn(request: IncomingMessage, key: string): number | undefined {
  const value = queryOf(request).get(key);
  if (value === null) return undefined;
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new Refused(400, `“${key}” must be the number of a revision.`);
  return Number(value);
}

async function authorize(call: Call, action: LibraryAction): Promise<Caller> {
  const caller = await call.caller();
  if (!caller.rights.mayUseLibrary(action)) throw caller.rights.refusal(ACTION_WORDS[action]);
  // A write must have our Origin, in case a proxy removes a foreign one. A token will do instead, since a browser
  // never adds one by itself.
  const hasToken = call.site === 'none' && caller.sender.user && tokenOf(call.request);
  if (action === 'publish' && call.site !== 'own' && !hasToken) {
    const message = "To change the library, send this gateway's address as the Origin header.";
    throw new Refused(403, message, 'foreign-origin');
  }
  return caller;
}

/** `uploadLimit` gives the size of the largest upload, where the config sets one. */
export function libraryRoutes(library: Library, audit: Audit, uploadLimit: () => number | undefined): Route[] {
  const maxBytes = (): number => uploadLimit() ?? MAX_DEMO_BYTES;

  async function nameInfo(name: string, { rights }: Caller): Promise<NameInfo> {
    const readOnly = rights.mayUseLibrary('publish') ? undefined : rights.refusal(ACTION_WORDS.publish).message;
    return { ...(await library.lookUp(name)), maxBytes: maxBytes(), readOnly };
  }

  async function list(call: Call, response: ServerResponse): Promise<void> {
    await authorize(call, 'read');
    replyJson(response, 200, { demos: await library.list() } satisfies DemoList);
  }

  async function lookUp(call: Call, response: ServerResponse): Promise<void> {
    replyJson(response, 200, await nameInfo(demoNameOf(call), await authorize(call, 'read')));
  }

  async function save(call: Call, response: ServerResponse): Promise<void> {
    const name = demoNameOf(call);
    const { sender } = await authorize(call, 'publish');
    const base = revisionIn(call.request, 'base');
    const saved = await library.save(name, uploadOf(call.request, maxBytes()), {
      base,
      savedBy: sender.user,
      onSaved: (revision) => audit({ event: 'saved', ...sender, demo: name, revision }),
    });
    replyJson(response, base ? 200 : 201, saved);
  }

  async function remove(call: Call, response: ServerResponse): Promise<void> {
    const name = demoNameOf(call);
    const caller = await authorize(call, 'publish');
    const [base, before] = ['base', 'before'].map((key) => revisionIn(call.request, key));
    const onChange = (): void => audit({ event: 'deleted', ...caller.sender, demo: name, before });
    if (before && !base) await library.deleteBefore(name, before, onChange);
    else if (base && !before) await library.delete(name, base, onChange);
    else throw new Refused(400, 'Give ?base=N to delete the demo, or ?before=N to delete its earlier revisions.');
    replyJson(response, 200, await nameInfo(name, caller));
  }

  /** Returns false to leave the request to the static files, where the bundled demos need no sign-in. */
  async function sendScript(call: Call, response: ServerResponse): Promise<void | false> {
    const name = demoNameOf(call);
    const wanted = revisionIn(call.request, 'revision');
    let script;
    try {
      await authorize(call, 'read');
      script = await library.openScript(name, wanted);
    } catch (error) {
      // A bundled demo needs neither a sign-in nor a library that works. Every other name gets the same refusal, so
      // that the caller cannot learn which exist.
      if ((await library.bundledNames()).includes(name.toLowerCase())) return false;
      throw error;
    }
    if (!script && wanted) throw new Refused(404, `The library has no revision ${wanted} of that demo.`);
    return script ? download(script, response) : false;
  }

  return [
    { path: /^\/api\/demos$/, handle: list },
    { path: DEMO, handle: lookUp },
    { path: DEMO, methods: ['PUT'], handle: save },
    { path: DEMO, methods: ['DELETE'], handle: remove },
    { path: /^\/demos\/([^/]+)\.script$/, handle: sendScript },
  ].map((route) => ({ ...route, explainFailure }));
}

const VOLUME_FAULTS: Record<string, string> = {
  ENOSPC: 'has no space left',
  EDQUOT: 'has no space left',
  EFBIG: 'cannot take a file of this size',
  EACCES: 'denies access to the gateway',
  EROFS: 'is read-only',
  EPERM: 'denies access to the gateway, or is on a volume without hard links',
  ENOTSUP: 'is on a volume without hard links',
};

/** A failure of the folder in words for the user, who is not shown its path. */
function explainFailure({ code = '' }: NodeJS.ErrnoException): string {
  return `The library's folder ${VOLUME_FAULTS[code] ?? 'could not be used'}. Tell your administrator.`;
}
