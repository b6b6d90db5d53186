import { escapeRegExp } from '@greenroom/script/patterns';

/** A shorter text occurs in ordinary words by chance. */
const SHORTEST_SECRET = 4;

/**
 * Where known secrets stand in `codes`, in any letter case. It finds a password that was typed in a visible field, or
 * that the host shows.
 */
export function findSecrets(
  codes: ArrayLike<number>,
  decode: (code: number) => string,
  secrets: readonly string[],
): [start: number, end: number][] {
  const wanted = secrets.map((secret) => secret.trim()).filter(({ length }) => length >= SHORTEST_SECRET);
  if (wanted.length === 0) return [];
  const text = Array.from(codes, (code) => decode(code)[0] ?? ' ').join('');
  return wanted.flatMap((secret) =>
    Array.from(text.matchAll(new RegExp(escapeRegExp(secret), 'gi')), ({ index }): [number, number] => [
      index,
      index + secret.length,
    ]),
  );
}
