import type { CodePage } from './code-page.ts';

export const GAP = '\ufffd';

export function singleByteSet(graphics: string): Pick<CodePage, 'decode' | 'encode'> {
  const characters = Array.from({ length: 256 }, (_, byte) => (graphics[byte - 0x40] ?? '').replace(GAP, ''));
  let bytes: Map<string, number> | undefined;
  return {
    decode: (byte) => characters[byte] ?? '',
    encode: (character) =>
      (bytes ??= new Map(characters.flatMap((text, byte) => (text ? [[text, byte] as const] : [])))).get(character),
  };
}
