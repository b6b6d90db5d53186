import { Clipboard } from '@greenroom/demo';
import type { ClipboardStore, Cut } from '@greenroom/demo';
import { notLoaded } from '../../ui/problem.ts';
import { browserStore } from './store.ts';
import { copyCuts } from './system-clipboard.ts';

const CHANNEL = 'greenroom-clipboard';

function announceChange(): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage('changed');
  channel.close();
}

/** Listens for changes made in any tab, this one included. Returns a function that removes the listener. */
export function onClipboardChange(listener: () => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = listener;
  return () => channel.close();
}

function announcing(store: ClipboardStore): ClipboardStore {
  return {
    async append(cuts, limit) {
      const count = await store.append(cuts, limit);
      if (count !== undefined) announceChange();
      return count;
    },
    async read(options) {
      const cuts = await store.read(options);
      if (options.remove) announceChange();
      return cuts;
    },
  };
}

async function copyToSystem(cuts: Promise<readonly Cut[]>): Promise<void> {
  try {
    await copyCuts(cuts);
  } catch (cause) {
    throw new Error('The browser refused a copy for other programs: use Copy or Download in the clipboard.', { cause });
  }
}

/** One instance for the page, because all tabs share the same storage. */
const clipboard = new Clipboard(announcing(browserStore()), copyToSystem);

/** The clipboard that all tabs share. What is added to it goes to the system clipboard too. */
export const browserClipboard = (): Clipboard => clipboard;

/** For SPASTE: the screens as text, which is empty if there are none. */
export async function pasteCuts(options: { keep?: boolean } = {}): Promise<string> {
  // Loaded first, so that a failure to load loses no cut.
  const { cutsAsText } = await import('@greenroom/demo/export').catch(notLoaded);
  return [...cutsAsText(await clipboard.take(options))].join('');
}
