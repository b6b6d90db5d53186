import { Aid } from '../codes.ts';
import type { Outcome } from '../datastream/outcome.ts';
import { DEFAULT_BUFFER_SIZE, refusal } from '../datastream/transfer-port.ts';
import type { TransferPort, TransferStage } from '../datastream/transfer-port.ts';
import type { EngineSession } from '../session/session.ts';
import { CutExchange, showsCutFrame } from './cut-exchange.ts';
import { Progress } from './progress.ts';

/**
 * For a transfer that the terminal has given up or lost in a reload, while the host's program may still be running.
 * The engine refuses DFT requests by itself, but would show a CUT frame as a screen. This aborts the frames that come
 * before the operator's next key.
 */
export function abortLateFrames(session: EngineSession, stage: TransferStage): void {
  const { device, events, keyboard, link } = session;
  if (!link || device.transfer || stage === 'DFT') return;
  const progress = new Progress();
  progress.refuse('The transfer has ended.');
  if (stage === 'CUT') progress.mode = stage;
  const exchange = new CutExchange(progress, device);
  const port: TransferPort = {
    bufferSize: DEFAULT_BUFFER_SIZE,
    lastReply: [],
    answer: (request) => refusal(request),
    takeFrame(bytes, start, end): Outcome | undefined {
      const outcome = exchange.take(bytes, start, end);
      if (outcome) keyboard.lock.keySent();
      return outcome;
    },
  };
  const remove = (): void => {
    if (device.transfer === port) device.transfer = undefined;
    for (const stop of stopListening) stop();
  };
  const stopListening = [events.on('send', remove), events.on('change', () => session.link !== link && remove())];
  device.transfer = port;
  device.aid = Aid.none;

  if (stage !== 'CUT' || !showsCutFrame(device.screen) || keyboard.lock.reason) return;
  session.calls.run(() => {
    session.clear();
    keyboard.lock.keySent();
    link.send(exchange.answer());
  });
}
