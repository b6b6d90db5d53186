import { Clipboard, openDemo, Player } from '@greenroom/demo';
import type { Demo } from '@greenroom/demo';
import { request } from '@greenroom/gateway-client';
import { copyCuts } from '../../playback/cut/system-clipboard.ts';
import { unpackScript } from '../../data/library/payload.ts';
import { readOptions } from '@greenroom/demo/options';
import { Problem } from '../../ui/problem.ts';
import type { ViewContext, View } from './view.ts';
import EmbeddedDemo from './EmbeddedDemo.svelte';
import { failsAs, gatewayOf } from './requests.ts';
import { mountView } from './mount-view.ts';

export interface LiveDemo extends View {
  readonly player: Player;
  /** The player, brought back into view if the viewer is practising. */
  watch(): Player;
}

const NOT_LOADED = 'The demo did not load';

/** SCUT goes to the system clipboard alone, so that nothing piles up in the portal's storage. */
const clipboard = new Clipboard({
  async append(cuts) {
    await copyCuts(cuts);
    return cuts.length;
  },
  read: async () => [],
});

async function paste(): Promise<never> {
  throw new Error('There is no editor here. SCUT copies to the system clipboard only, so paste in another program.');
}

async function load(context: ViewContext, options: URLSearchParams, text?: string): Promise<Demo> {
  if (typeof text === 'string') return openDemo(text, { file: 'Demo' });
  const src = context.attribute('src');
  if (src) {
    const payload = /#\/play\/([^/?]*)/.exec(src)?.[1];
    if (payload !== undefined) return openDemo(await unpackScript(payload), { file: 'Demo' });
    const url = new URL(src, document.baseURI);
    const response = await request(url, { signal: context.signal }).catch(failsAs(NOT_LOADED, url));
    return openDemo(new Uint8Array(await response.arrayBuffer()), { file: url.pathname.split('/').at(-1)! });
  }
  const name = context.attribute('name');
  if (!name) throw new Problem('There is no demo to play', 'Set the name attribute, as in name="order-entry".');
  const file = `${name}.script`;
  const script = gatewayOf(context).script(name, options.get('revision') ?? undefined);
  const { bytes } = await script.catch(failsAs(NOT_LOADED, new URL(`demos/${file}`, context.gateway)));
  return openDemo(bytes, { file });
}

/** A player and its view, until the context's signal aborts. */
export async function openLiveDemo(context: ViewContext, text?: string): Promise<LiveDemo> {
  const query = new URLSearchParams(context.attribute('options'));
  const demo = await load(context, query, text).catch((error: unknown) => {
    throw Problem.from(error, 'This demo cannot be played');
  });
  const { options, fault } = readOptions(query);
  const player = new Player(demo, { ...options, start: Number(context.attribute('start')) || 1, clipboard, paste });

  let reported = 0;
  function reportStep(): void {
    const screen = player.state.position;
    if (screen === reported) return;
    reported = screen;
    // A portal's listener may do anything to the element, so it runs outside the player's own call.
    queueMicrotask(
      () => context.signal.aborted || context.emit('greenroom-step', { screen, screens: demo.imageCount }),
    );
  }

  const view = mountView(context, EmbeddedDemo, {
    player,
    zoomKey: options.zoomKey,
    notice: fault,
    practising: query.has('practice'),
    onprogress: reportStep,
  });
  reportStep();
  player.on('end', () => context.emit('greenroom-end', null));

  return {
    player,
    focus: view.focus,
    watch() {
      view.leavePractice();
      return player;
    },
  };
}
