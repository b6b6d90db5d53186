/** Jobs that read every screen of a script, and would stall the page on a long one. */
import { checkScript, readScript, redactScript } from '@greenroom/script';
import type { Redaction } from '@greenroom/script';

const jobs = {
  check: (text: string) => checkScript(text),
  redact(text: string, redaction: Redaction) {
    const { script, ...hits } = redactScript(readScript(text), redaction);
    return { ...hits, text: script.text };
  },
};
export type Jobs = typeof jobs;

self.onmessage = ({ data: [name, text, redaction] }: MessageEvent<[keyof Jobs, string, Redaction]>) =>
  self.postMessage(jobs[name](text, redaction));
