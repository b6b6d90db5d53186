import { Clipboard, openDemo, Player } from '@greenroom/demo';
import type { Demo } from '@greenroom/demo';
import { request } from '@greenroom/gateway-client';
import { copyCuts } from '../../playback/cut/system-clipboard.ts';
import { unpackScript } from '../../data/library/payload.ts';
import { readOptions } from '@greenroom/demo/options';
import { Problem } from '../../ui/problem.ts';
import type { Stage, View } from './element.ts';
import EmbeddedDemo from './EmbeddedDemo.svelte';
import { failsAs, gatewayOf } from './requests.ts';
import { show } from './show.ts';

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

async function load(stage: Stage, options: URLSearchParams, text?: string): Promise<Demo> {
  if (typeof text === 'string') return openDemo(text, { file: 'Demo' });
  const src = stage.attribute('src');
  if (src) {
    const payload = /#\/play\/([^/?]*)/.exec(src)?.[1];
    if (payload !== undefined) return openDemo(await unpackScript(payload), { file: 'Demo' });
    const url = new URL(src, document.baseURI);
    const response = await request(url, { signal: stage.signal }).catch(failsAs(NOT_LOADED, url));
    return openDemo(new Uint8Array(await response.arrayBuffer()), { file: url.pathname.split('/').at(-1)! });
  }
  const name = stage.attribute('name');
  if (!name) throw new Problem('There is no demo to play', 'Give this player one, as in name="order-entry".');
  const file = `${name}.script`;
  const script = gatewayOf(stage).script(name, options.get('revision') ?? undefined);
  const { bytes } = await script.catch(failsAs(NOT_LOADED, new URL(`demos/${file}`, stage.gateway)));
  return openDemo(bytes, { file });
}

/** A player and its view, for as long as the stage lasts. */
export async function openLiveDemo(stage: Stage, text?: string): Promise<LiveDemo> {
  const query = new URLSearchParams(stage.attribute('options'));
  const demo = await load(stage, query, text).catch((error: unknown) => {
    throw Problem.from(error, 'This demo cannot be played');
  });
  const { options, fault } = readOptions(query);
  const player = new Player(demo, { ...options, start: Number(stage.attribute('start')) || 1, clipboard });

  let reported = 0;
  function reportStep(): void {
    const screen = player.state.position;
    if (screen === reported) return;
    reported = screen;
    // A portal's listener may do anything to the element, so it runs outside the player's own call.
    queueMicrotask(() => stage.signal.aborted || stage.emit('greenroom-step', { screen, screens: demo.imageCount }));
  }

  const view = show(stage, EmbeddedDemo, {
    player,
    zoomKey: options.zoomKey,
    notice: fault,
    practising: query.has('practice'),
    onprogress: reportStep,
  });
  reportStep();
  player.on('end', () => stage.emit('greenroom-end', null));

  return {
    player,
    focus: view.focus,
    watch() {
      view.leavePractice();
      return player;
    },
  };
}
