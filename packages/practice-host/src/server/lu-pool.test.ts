import { expect, test } from 'vitest';
import { LuPool } from './lu-pool.ts';

test('The lowest free LU goes first, and a released one is used again', () => {
  const pool = new LuPool();
  expect([pool.take(), pool.take('term0002'), pool.take('HARBOUR')]).toEqual([
    { lu: 'TERM0001' },
    { lu: 'TERM0002' },
    { lu: 'TERM0003' },
  ]);
  pool.release('TERM0002');
  expect(pool.take()).toEqual({ lu: 'TERM0002' });
});

test('The pool holds 9,999 LUs and then refuses', () => {
  const pool = new LuPool();
  const grants = Array.from({ length: 10_000 }, () => pool.take());
  expect(grants.slice(-2)).toEqual([{ lu: 'TERM9999' }, { refusal: 'none-free' }]);
});

test.each(['', 'TERM0000', 'TERM1', 'TERM00001', 'TERM0x10', 'OTHER'])('%j names no LU', (name) => {
  expect(new LuPool().take(name)).toEqual({ refusal: 'unknown' });
});

test('A fixed LU is given by name, to one terminal at a time', () => {
  const pool = new LuPool();
  expect([pool.take('f099j206'), pool.take('F099J206')]).toEqual([{ lu: 'F099J206' }, { refusal: 'in-use' }]);
  pool.release('F099J206');
  expect(pool.take('F099J206')).toEqual({ lu: 'F099J206' });
});
