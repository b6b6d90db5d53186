/** The transfers that are under way. It is apart from their code, which loads on demand. */
interface RunningTransfer {
  readonly session: object;
  /** A few words for the status line. */
  readonly summary: string;
}

let running = $state.raw<readonly RunningTransfer[]>([]);

export const transferOn = (session?: object): RunningTransfer | undefined =>
  running.find((transfer) => transfer.session === session);

/** Gives the function that takes it off the list. */
export function addRunning(transfer: RunningTransfer): () => void {
  running = [...running, transfer];
  return () => (running = running.filter((other) => other !== transfer));
}
