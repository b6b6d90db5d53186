import { expect, test } from 'vitest';
import { decodeApl, encodeApl } from './index.ts';

const decode = (...bytes) => bytes.map(decodeApl).join('');

test('the box characters make a grid', () => {
  expect(decode(0xc5, 0xa2, 0xd7, 0xd5)).toBe('┌─┬┐');
  expect(decode(0xc6, 0x85, 0xd3, 0xd6)).toBe('├│┼┤');
  expect(decode(0xc4, 0xa2, 0xc7, 0xd4)).toBe('└─┴┘');
});

test('an underlined capital reads as a plain one, and a plain one is never sent as APL', () => {
  expect(decode(0x41, 0x49, 0x51, 0x59, 0x62, 0x69)).toBe('AIJRSZ');
  expect([...'AZ '].map(encodeApl)).toEqual([undefined, undefined, undefined]);
});

test('every symbol encodes to its own byte', () => {
  const bytes = Array.from({ length: 0x90 }, (_, index) => 0x70 + index).filter(decodeApl);
  expect(bytes).toHaveLength(113);
  expect(bytes.map((byte) => encodeApl(decodeApl(byte)))).toEqual(bytes);
});

test('controls and unassigned bytes have no character', () => {
  expect(decode(0x00, 0x3f, 0x4a, 0x81, 0xfa, 0xff, 0x100, -1)).toBe('');
  expect(encodeApl('')).toBeUndefined();
});

test('subscripts can be typed as themselves', () => {
  expect([...'₁₂₃'].map(encodeApl)).toEqual([0xe1, 0xe2, 0xe3]);
});
