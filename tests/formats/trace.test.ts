import { decodeTrace, viewTrace } from '@greenroom/trace/read';
import { expect, test } from 'vitest';
import { imported } from '../../packages/trace/src/testing/traced.ts';
import { sampleBytes } from './samples.ts';

test('a trace opens with every message, and gives its demo', async () => {
  const text = decodeTrace(sampleBytes('session.trc', 'v2'), 'session.trc');
  const { entries } = await viewTrace(text, 'session.trc');
  expect(entries).toHaveLength(text.match(/^[<>] 0x0 /gm).length);
  const { steps, groups } = await imported(text);
  expect(steps).toEqual([
    expect.stringContaining('SIGN ON'),
    'Enter 14,22=DEMO 15,22=HIDDEN',
    expect.stringContaining('MAIN MENU'),
  ]);
  expect(groups[1].read()).toMatchObject({ thinkTime: 36, clockTime: '03:29:19' });
});
