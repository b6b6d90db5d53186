import type { Ati } from '@greenroom/automation/ati';
import type { Tab } from '../../../live/workspace/tab.svelte.ts';
import { workspace } from '../../../live/workspace/workspace.svelte.ts';

interface AtiModule {
  readonly ati: Ati;
}

declare global {
  interface Window {
    /** On the terminal page, for the browser's console and for user scripts. */
    greenroom?: { ati(): Promise<AtiModule> };
  }
}

/** The very module that a script of the user's would import, so that both have one default program. */
const MODULE = new URL('ati.js', document.baseURI).href;

const isOpening = ({ session, problem }: Tab): boolean =>
  session ? session.connection.state === 'connecting' : !problem;

/** A user script may run before the terminal has connected. */
async function whenOpened(): Promise<void> {
  let stopWatching: (() => void) | undefined;
  await new Promise<void>((resolve) => {
    stopWatching = $effect.root(() => {
      $effect(() => {
        if (!workspace.active || !isOpening(workspace.active)) resolve();
      });
    });
  });
  stopWatching?.();
}

/** Frees the names of sessions that have ended, as by a reconnect. ATI forgets one when it has warned of it. */
async function forgetLost(ati: Ati): Promise<void> {
  const { maxlostwarn } = ati;
  ati.maxlostwarn = 0;
  for (const name of ati.sessions.split(' ')) {
    if (ati.getTerminal(name)?.status.mode === 'disconnected') await ati.set('SESSION', name);
  }
  ati.maxlostwarn = maxlostwarn;
}

/** The name of the tab's session, which it gets here if it has none: its host's, with a number where that is taken. */
function sessionFor(ati: Ati, { name: host, session }: Tab): string | undefined {
  if (session?.connection.state !== 'open') return undefined;
  const known = ati.sessions.split(' ').find((name) => name && ati.getTerminal(name) === session.terminal);
  if (known) return known;
  let name = host;
  for (let number = 2; ati.getTerminal(name); number++) name = `${host}${number}`;
  ati.attach(name, session.terminal);
  return name;
}

/** Gives `greenroom/ati`, with each connected tab as a session of its default program, and the one in front current. */
export async function openAti(): Promise<AtiModule> {
  const module: AtiModule = await import(/* @vite-ignore */ MODULE);
  await whenOpened();
  await forgetLost(module.ati);
  const names = workspace.tabs.map((tab) => sessionFor(module.ati, tab));
  const front = names[workspace.tabs.indexOf(workspace.active!)];
  if (!front) throw new Error('The terminal in front is not connected.');
  await module.ati.set('SESSION', front);
  return module;
}
