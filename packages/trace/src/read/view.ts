import type { ScreenImage } from '@greenroom/tn3270';
import { inspectReceived, inspectSent } from '../inspect/inspect.ts';
import type { TraceEntry } from '../inspect/inspect.ts';
import { Playback } from './playback.ts';
import { splitConnection } from './steps.ts';
import type { SplitConnection } from './steps.ts';
import { connectionsIn } from './trace-file.ts';

export const MAX_VIEWED_ENTRIES = 100_000;

export interface ViewedEntry extends TraceEntry {
  readonly time?: number;
  /** From 1. */
  readonly connection: number;
  /** Not traffic, but the state in which the trace began. */
  readonly isState: boolean;
}

export interface TraceView {
  /** Without hidden text, whichever program wrote the trace. */
  readonly entries: readonly ViewedEntry[];
  /** The trace has more than `MAX_VIEWED_ENTRIES`. */
  readonly isCut: boolean;
  /** The screen that the host's message gave, or from which the terminal's was sent. */
  screenAt(index: number): ScreenImage;
}

function inspectAll({ terminal, steps }: SplitConnection, connection: number, entries: ViewedEntry[]): void {
  const playback = new Playback(terminal);
  steps.slice(0, MAX_VIEWED_ENTRIES - entries.length).forEach((step, index) => {
    const sent = step.from === 'terminal' && inspectSent(playback.session, step);
    const finish = sent ? () => sent : inspectReceived(playback.session, step);
    playback.play(step, steps[index + 1]);
    entries.push({ ...finish(), time: step.time, connection, isState: step.isState });
  });
}

/** Rejects with a `ScriptError`. Screens are not kept, but made again when they are asked for. */
export async function viewTrace(text: string, file: string): Promise<TraceView> {
  const connections: (SplitConnection & { first: number })[] = [];
  const entries: ViewedEntry[] = [];
  let stepCount = 0;
  for (const source of connectionsIn(text, file)) {
    const connection = await splitConnection(source, {});
    inspectAll(connection, connections.push({ ...connection, first: entries.length }), entries);
    stepCount += connection.steps.length;
    if (stepCount > MAX_VIEWED_ENTRIES) break;
  }
  let place: { playback: Playback; first: number; played: number } | undefined;
  const screenAt = (index: number): ScreenImage => {
    const { terminal, steps, first } = connections[entries[index].connection - 1];
    if (place?.first !== first || place.played > index - first) {
      place = { playback: new Playback(terminal), first, played: 0 };
    }
    const { playback } = place;
    const playNext = (): void => playback.play(steps[place!.played], steps[++place!.played]);
    while (place.played < index - first) playNext();
    let sentFrom: ScreenImage | undefined;
    const stopListening = playback.terminal.on('send', (_, image) => (sentFrom = image));
    playNext();
    stopListening();
    return sentFrom ?? playback.terminal.image();
  };
  return { entries, isCut: stepCount > MAX_VIEWED_ENTRIES, screenAt };
}
