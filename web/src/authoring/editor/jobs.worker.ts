/** Jobs that read every screen of a script, and would stall the page on a long one. */
import { checkScript, readScript, redactScript, warningsOf } from '@greenroom/script';
import type { Redaction } from '@greenroom/script';
import { findDetours } from '@greenroom/script/correct';

const jobs = {
  check: (text: string) => checkScript(text),
  seriousWarnings: (text: string) => warningsOf(readScript(text)).filter(({ minor }) => !minor),
  findDetours: (text: string) => findDetours(readScript(text)),
  redact(text: string, redactions: readonly Redaction[]) {
    let script = readScript(text);
    const results = redactions.map((redaction) => {
      const result = redactScript(script, redaction);
      script = result.script;
      return result;
    });
    return {
      text: script.text,
      places: results.reduce((sum, { places }) => sum + places, 0),
      images: [...new Set(results.flatMap(({ images }) => images))].sort((a, b) => a - b),
      texts: [...new Set(results.flatMap(({ texts }) => texts))],
    };
  },
};
export type Jobs = typeof jobs;

self.onmessage = ({ data: [name, text, redactions] }: MessageEvent<[keyof Jobs, string, Redaction[]]>) =>
  self.postMessage(jobs[name](text, redactions));
