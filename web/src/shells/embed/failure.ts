import type { Problem } from '../../ui/problem.ts';
import type { ViewContext } from './view.ts';
import Failure from './Failure.svelte';
import { mountView } from './mount-view.ts';

export function showFailure(
  context: Pick<ViewContext, 'target' | 'signal'>,
  problem: Problem,
  retry: () => void,
): void {
  mountView(context, Failure, { problem, retry });
}
