import { expect } from 'vitest';
import { readScript } from '../../read/reader.ts';
import { input, output } from '../../testing/scripts.ts';
import { applyRequests, describeResults, readControlFile } from '../index.ts';

/** Applies lines of a control file. `scripts` are the texts that ADD-SCRIPT finds. */
export async function run(text, control, scripts = {}) {
  const { requests, problems } = readControlFile([control].flat().join('\n'));
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const loadScript = (name) => {
    if (name in scripts) return readScript(scripts[name]);
    throw new Error('There is no such file.');
  };
  const { script, results } = await applyRequests(readScript(text), requests, { loadScript });
  const outcomes = results.flatMap((result) => result.outcomes);
  return { script, text: script.text, results, outcomes, report: describeResults(results).join('\n') };
}

export async function expectRejected(text, control, why, scripts?) {
  const result = await run(text, control, scripts);
  expect(result.outcomes).toMatchObject([{ status: 'rejected', detail: expect.stringContaining(why) }]);
  expect(result.text).toBe(text);
}

/** Input fields of 10 cells at 4,18, 5,18 and 6,18, and a hidden one at 8,18. */
export const FORM = output(
  '<S01> ORDER ENTRY',
  '<S04> Customer',
  '<S05> Item',
  '<S06> Quantity',
  '<S08> Code',
  '<FIELD>1,1 4,28 5,28 6,28 8,28 SKIP TURQUOISE',
  '<FIELD>4,17 5,17 6,17 INPUT',
  '<FIELD>8,17 INPUT HIDDEN',
  '<CURSOR>4,18',
  '<POP>10,10',
  '<FIELD>4,17 is text here',
  '</POP>',
);
export const BY_NUMBER = FORM + input('<I01>"ACME"', '<I02>ROPE-12', '<I03>"40"', '<HIDDEN>4');
export const BY_POSITION = FORM + input('<I(4,18)>"ACME"', '<I(5,18)>"ROPE-12"', '<HIDDEN>8,18', '<CURSOR>5,25');
export const ON = "SCREEN('ORDER ENTRY')";
