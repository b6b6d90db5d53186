import type { Problem } from '../../ui/problem.ts';
import type { Stage } from './element.ts';
import Failure from './Failure.svelte';
import { show } from './show.ts';

export function showFailure(stage: Pick<Stage, 'target' | 'signal'>, problem: Problem, retry: () => void): void {
  show(stage, Failure, { problem, retry });
}
