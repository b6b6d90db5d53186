import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** The form of a PIN, and of a user ID. */
export const PIN = /^\d{4,8}$/;
/** The 1 is the version, which fixes the cost below. The salt and the key follow, in base64url. */
export const PIN_HASH = /^scrypt1:[\w-]{22}:[\w-]{43}$/;

const COST = { N: 2 ** 15, r: 8, p: 1, maxmem: 64 * 1024 * 1024 };

function derive(pin: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(pin, Buffer.from(salt, 'base64url'), 32, COST, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

export async function hashPin(pin: string): Promise<string> {
  if (!PIN.test(pin)) throw new Error('A PIN is 4 to 8 digits.');
  const salt = randomBytes(16).toString('base64url');
  return `scrypt1:${salt}:${(await derive(pin, salt)).toString('base64url')}`;
}

/** It takes as long without a hash, so that a caller cannot tell which user IDs exist. */
export async function matchesHash(pin: string, hash = ''): Promise<boolean> {
  const [, salt = '', key] = hash.split(':');
  const derived = await derive(pin, salt);
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}
