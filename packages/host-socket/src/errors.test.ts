import { expect, test } from 'vitest';
import { explainSocketError } from './errors.ts';

// These cannot be caused on loopback.
test.each([
  ['ENOTFOUND', 'no-such-name'],
  ['EAI_AGAIN', 'no-such-name'],
  ['EHOSTUNREACH', 'unreachable'],
  ['ETIMEDOUT', 'timeout'],
  ['EMFILE', 'failed'],
])('%s is %s, and only its detail has the address', (code, cause) => {
  const error = explainSocketError(Object.assign(new Error(`${code} mvs.example.com`), { code }), '"prod"');
  expect(error).toMatchObject({ cause, detail: `${code} mvs.example.com` });
  expect(error.message).toContain('"prod"');
  expect(error.message).not.toContain('example.com');
});
