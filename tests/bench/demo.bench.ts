import { openDemo, Player } from '@greenroom/demo';
import { longScript } from './long-script.ts';
import { count, inFreshProcess, inTurns, times } from './measure.ts';
import type { Finding } from './measure.ts';

const [SHORT, LONG] = [1000, 10_000];
/** Shares no factor with LONG, so that jumps of this length reach every image once. */
const JUMP = 6181;

async function millisecondsOf(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

function atMost(limit: number, measure: string, ratio: number, figures: string): Finding {
  return { measure, figures, result: times(ratio), target: `at most ${limit}x`, met: ratio <= limit };
}

async function heldBy(images: number): Promise<number> {
  return (await inFreshProcess(new URL('open-demo.ts', import.meta.url), String(images))).held;
}

export default async function (): Promise<Finding[]> {
  const scripts = [longScript(SHORT), longScript(LONG)];
  const open = async (bytes: Uint8Array) => new Player(await openDemo(bytes));
  const [shortTime, longTime] = await inTurns(
    15,
    scripts.map((bytes) => () => millisecondsOf(() => open(bytes))),
  );
  const [shortMemory, longMemory] = [await heldBy(SHORT), await heldBy(LONG)];

  const player = await open(scripts[1]);
  const eachMove = (move: (position: number) => void) => async () => {
    player.locate(1);
    const total = await millisecondsOf(() => {
      for (let moves = 1; moves < LONG; moves++) move(player.state.position);
    });
    return total / (LONG - 1);
  };
  const [step, jump] = await inTurns(3, [
    eachMove(() => player.next()),
    eachMove((position) => player.locate(((position - 1 + JUMP) % LONG) + 1)),
  ]);

  const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;
  const against = `${count(LONG)} images, against ${count(SHORT)}`;
  const sizes = `files of ${megabytes(scripts[1].length)} and ${megabytes(scripts[0].length)}`;
  return [
    atMost(
      12,
      `Time to open ${against}`,
      longTime / shortTime,
      `${count(longTime)} and ${count(shortTime)} ms, for ${sizes}`,
    ),
    atMost(
      12,
      `Memory of ${against}`,
      longMemory / shortMemory,
      `${megabytes(longMemory)} and ${megabytes(shortMemory)}`,
    ),
    atMost(
      2,
      'A jump, against a step',
      jump / step,
      `${jump.toFixed(2)} and ${step.toFixed(2)} ms, averaged over every image`,
    ),
  ];
}
