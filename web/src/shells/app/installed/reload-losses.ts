import { transferOn } from '../../../live/transfer/running.svelte.ts';
import { labelOf } from '../../../live/workspace/tab-state.ts';
import type { Tab } from '../../../live/workspace/tab.svelte.ts';

function lossesOf({ isConnected, session, macro, recording, printer, trace }: Tab): unknown[] {
  return [
    isConnected && !session!.connection.outlastsReload && 'ends the session',
    transferOn(session) && 'ends the file transfer',
    macro && 'stops the macro',
    recording && 'stops the recording',
    trace?.isSaved === false && 'loses the trace',
    printer?.list.problem && printer.list.jobs.length > 0 && 'loses the print jobs',
  ];
}

/** One sentence for each thing that a reload would end. */
export const lostByReload = (tabs: readonly Tab[]): string[] =>
  tabs.flatMap((tab) =>
    lossesOf(tab)
      .filter(Boolean)
      .map((loss) => `A reload now ${loss} of ${labelOf(tab, tabs)}.`),
  );
