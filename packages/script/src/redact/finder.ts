import type { Glyph } from './glyphs.ts';
import type { GlyphSequence } from './sequence.ts';

interface Node {
  readonly next: Map<string, Node>;
  ends?: boolean;
}

/** Takes away letter case, full-width forms, the kind of a quote or a dash, and characters that do not show. */
function fold(text: string): string {
  if (text.length === 1 && text <= '~') return text.toLowerCase();
  const capitals = text.normalize('NFKD').toLowerCase().toUpperCase();
  return capitals
    .toLowerCase()
    .replaceAll('ς', 'σ')
    .replace(/[‘’‚ʼ]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/\p{Cf}|(?<=i)\u0307/gu, '');
}

const LETTER = /^\p{LC}/u;

/** Looks for many texts at once, in time that does not grow with their number. */
export class Finder {
  readonly #root: Node = { next: new Map() };
  readonly #wholeWords: boolean;

  constructor(texts: Iterable<string>, { wholeWords = false } = {}) {
    this.#wholeWords = wholeWords;
    for (const text of texts) {
      // With an asterisk at either end, masking one hit could make the next.
      const key = fold(text)
        .replace(/\s+/g, ' ')
        .replace(/^[* ]+|(?<![* ])[* ]+$/g, '');
      let node = this.#root;
      for (const point of key) {
        if (!node.next.has(point)) node.next.set(point, { next: new Map() });
        node = node.next.get(point)!;
      }
      node.ends = true;
    }
  }

  /** The longest hit from each character on, so hits may overlap. A `circular` sequence goes on at its start. */
  *find({ glyphs, gaps }: GlyphSequence, { circular = false } = {}): Generator<Glyph[]> {
    const count = glyphs.length;
    const keys = glyphs.map(({ text }) => fold(text));
    const insideWord = (index: number): boolean =>
      this.#wholeWords && gaps[index] === 'none' && LETTER.test(keys[index]) && LETTER.test(keys.at(index - 1)!);

    for (let start = 0; start < count; start++) {
      const first = follow(this.#root, keys[start]);
      if (!first || first === this.#root || insideWord(start)) continue;
      let longest = 0;
      let nodes = [first];
      for (let length = 1; nodes.length > 0; length++) {
        const index = (start + length) % count;
        if (nodes.some(({ ends }) => ends) && !insideWord(index)) longest = length;
        if (length === count || (index === 0 && !circular)) break;
        nodes = nodes
          .flatMap((node) => [gaps[index] !== 'blank' && node, gaps[index] !== 'none' && node.next.get(' ')])
          .flatMap((node) => (node && follow(node, keys[index])) || []);
      }
      if (longest > 0) yield Array.from({ length: longest }, (_, index) => glyphs[(start + index) % count]);
    }
  }
}

function follow(from: Node, key: string): Node | undefined {
  let node: Node | undefined = from;
  for (const point of key) node = node?.next.get(point);
  return node;
}
