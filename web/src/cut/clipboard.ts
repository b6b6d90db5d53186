import { Clipboard } from '@greenroom/demo';
import type { ClipboardStore } from '@greenroom/demo';
import { browserStore } from './store.ts';

const CHANNEL = 'greenroom-clipboard';

function announceChange(): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage('changed');
  channel.close();
}

/** Hears of changes made in any tab, this one included. Returns a function that removes the listener. */
export function onClipboardChange(listener: () => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = listener;
  return () => channel.close();
}

function announcing(store: ClipboardStore): ClipboardStore {
  return {
    async append(cuts, limit) {
      const count = await store.append(cuts, limit);
      if (count === undefined) return undefined;
      announceChange();
      // A browser may refuse, and the cut stands all the same: the panel's Copy button tries again and says why.
      void import('./system-clipboard.ts').then(({ copyCuts }) => copyCuts(cuts)).catch(() => {});
      return count;
    },
    async read(options) {
      const cuts = await store.read(options);
      if (options.remove) announceChange();
      return cuts;
    },
  };
}

/** One for the page, as the storage behind it is one for the browser. */
const clipboard = new Clipboard(announcing(browserStore()));

/** The clipboard that all tabs share. What is added to it goes to the system clipboard too. */
export const browserClipboard = (): Clipboard => clipboard;

/** For SPASTE: the screens as text, which is empty if there are none. */
export async function pasteCuts(options: { keep?: boolean } = {}): Promise<string> {
  // Loaded first, so that a failure to load loses no cut.
  const { cutsAsText } = await import('@greenroom/demo/export');
  return [...cutsAsText(await clipboard.take(options))].join('');
}
