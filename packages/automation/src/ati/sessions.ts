import { loadCodePage, Terminal } from '@greenroom/tn3270';
import { waitUpTo } from '../driver/wait.ts';
import { Rc } from './codes.ts';
import { NO_SESSION } from './context.ts';
import type { Context } from './context.ts';
import { AtiError } from './errors.ts';
import type { Connection } from './platform.ts';
import { AtiSession } from './session.ts';
import type { SessionSettings } from './settings.ts';

const NEGOTIATION_MS = 15_000;

export function sessionNameOf(text: string): string {
  const name = text.trim().toUpperCase();
  if (/^\S+$/.test(name) && name !== NO_SESSION) return name;
  throw new RangeError(`A session cannot be called ${JSON.stringify(text)}. Give one word, other than ${NO_SESSION}.`);
}

function assertFree({ sessions }: Context, name: string): void {
  if (sessions.open.has(name) || sessions.connecting.has(name))
    throw new AtiError(`There already is a session ${name}.`);
}

function makeCurrent(context: Context, session: AtiSession, rc: number): number {
  context.sessions.open.set(session.name, session);
  context.select(session);
  return session.lost ? context.reportLost(session) : (context.rc = rc);
}

/** Rejects where the host refuses the LU. A slow host is no error here: the program's own waits time it. */
async function awaitLu(terminal: Terminal, connection: Connection): Promise<void> {
  const isGranted = (): boolean => terminal.status.mode !== 'negotiating' && terminal.status.mode !== 'disconnected';
  await waitUpTo(terminal, isGranted, { timeoutMs: NEGOTIATION_MS }).catch((cause: Error) => {
    throw new Error(connection.loss ?? cause.message, { cause });
  });
}

async function open(context: Context, name: string, settings: SessionSettings): Promise<number> {
  const codePage = await loadCodePage(settings.codePage).catch((cause: Error) => {
    throw new RangeError(`SESSION_CODE_PAGE cannot be used. ${cause.message}`, { cause });
  });
  const terminal = new Terminal({ ...settings.terminal, codePage });
  let session: AtiSession;
  try {
    const connection = await context.platform.connect(terminal, settings.target);
    if (settings.terminal.lu) await awaitLu(terminal, connection);
    session = new AtiSession(name, terminal, connection);
  } catch (error) {
    context.loss = { name, message: `Session ${name} could not be opened. ${(error as Error).message}` };
    context.isLossUnhandled = true;
    return context.warn(Rc.notOpened);
  }
  return makeCurrent(context, session, Rc.ok);
}

/** Makes a session current, which takes time only where it has to be opened. */
export function assignSession(
  context: Context,
  name: string,
  settings: () => SessionSettings,
): number | Promise<number> {
  const { connecting, open: existing } = context.sessions;
  const session = existing.get(name);
  if (session) return makeCurrent(context, session, Rc.existingSession);
  const earlier = connecting.get(name);
  if (earlier) return earlier.then(() => assignSession(context, name, settings));

  const attempt = open(context, name, settings()).finally(() => connecting.delete(name));
  connecting.set(
    name,
    attempt.catch(() => {}),
  );
  return attempt;
}

export function attachSession(context: Context, name: string, terminal: Terminal): number {
  const session = context.sessions.open.get(name);
  if (session?.terminal === terminal) return makeCurrent(context, session, Rc.existingSession);
  assertFree(context, name);
  return makeCurrent(context, new AtiSession(name, terminal), Rc.ok);
}

export function renameSession(context: Context, name: string): number {
  const session = context.targetSession;
  if (!session || session.lost) return context.reportLost(session);
  if (name === session.name) return (context.rc = Rc.ok);
  assertFree(context, name);
  const { open: table } = context.sessions;
  const inOrder = [...table.values()];
  session.name = name;
  table.clear();
  for (const each of inOrder) table.set(each.name, each);
  return (context.rc = Rc.ok);
}

export function dropSession(context: Context): void {
  // The program is dropping the lost session, so the one that replaced it as current must stay open.
  if (context.isLossUnhandled) context.isLossUnhandled = false;
  else if (context.current) context.remove(context.current);
  else context.tracer.warning('WARNING 12: There is no session to drop.');
}

export async function dropAllSessions(context: Context): Promise<void> {
  const { open: table, connecting } = context.sessions;
  if (context.assigning) await context.assigned().catch(() => {});
  if (connecting.size > 0) await Promise.all(connecting.values());
  context.current = undefined;
  context.isLossUnhandled = false;
  for (const session of table.values()) context.remove(session);
}
