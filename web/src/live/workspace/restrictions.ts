import { Problem } from '../../ui/problem.ts';
import { turnedOff } from '../profile/words.ts';
import type { Tab } from './tab.svelte.ts';

/** Stops what is running in a tab although its profile has turned it off. What it has made so far is kept. */
export async function stopWhatIsOff(tab: Tab): Promise<void> {
  const { profile, printer, trace } = tab;
  if (profile.isOff('printing') && printer && (printer.isWanted || printer.state !== 'stopped')) {
    printer.stop();
    printer.problem = new Problem('The printer has stopped', `${turnedOff('printing')}.`);
  }
  if (!profile.isOff('recording')) return;
  const kept: string[] = [];
  if (trace?.isRunning) {
    trace.stop();
    kept.push('The trace has stopped, and you can still save it.');
  }
  if (tab.recording) {
    const isDraft = await tab.stopRecording();
    kept.push(`Your recording has stopped${isDraft ? ', and is among your drafts on the home page' : ''}.`);
  }
  if (kept.length > 0 && tab.session)
    tab.session.model.announcement = new Problem(turnedOff('recording'), kept.join(' '));
}
