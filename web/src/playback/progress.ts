import type { PracticeState, Player, Score } from '@greenroom/demo';

/** How far the viewer is in a demo. */
export interface Progress {
  readonly mode: 'watch' | 'practice';
  /** From 1. In the player a step is a screen, and in practice an input to make. */
  readonly step: number;
  readonly stepCount: number;
  /** The last screen is on display, or the last input has been made. */
  readonly finished: boolean;
  /** Set when a practice is finished. */
  readonly score?: Score;
  /** Set when a practice leaves out some steps of the demo: how many. Neither `stepCount` nor the score covers them. */
  readonly skipped?: number;
}

export function playerProgress({ state: { position: step }, demo: { imageCount: stepCount } }: Player): Progress {
  return { mode: 'watch', step, stepCount, finished: step === stepCount };
}

export function practiceProgress({ outcomes, stepCount, score, skipped }: PracticeState): Progress {
  const step = Math.min(outcomes.length + 1, stepCount);
  return { mode: 'practice', step, stepCount, finished: !!score, score, skipped: skipped || undefined };
}
