import type { DoubleByteSet } from './code-page.ts';
import { cgcsgid, GROWING, type Identifier } from './identifiers.ts';
import { createCoder, type Table } from './table.ts';

type Loader = () => Promise<DoubleByteSet>;

/** Only a successful load is cached, so that a failed download can be tried again. */
function onDemand(identifier: Identifier, importTable: () => Promise<{ TABLE: Table }>): Loader {
  let set: DoubleByteSet | undefined;
  return async () => {
    const { TABLE } = await importTable();
    return (set ??= Object.freeze({ cgcsgid: cgcsgid(identifier), ...createCoder(TABLE, 0x10000) }));
  };
}

const japanese = onDemand([370, 300], () => import('./tables/japanese.ts'));
const japaneseExtended = onDemand([GROWING, 300], () => import('./tables/japanese-extended.ts'));

/** By page name. Each import is spelled out so that the bundler gives its table a chunk. */
export const DOUBLE_BYTE_LOADERS: Readonly<Record<string, Loader>> = {
  930: japanese,
  933: onDemand([934, 834], () => import('./tables/korean.ts')),
  935: onDemand([937, 837], () => import('./tables/simplified-chinese.ts')),
  937: onDemand([935, 835], () => import('./tables/traditional-chinese.ts')),
  939: japanese,
  1364: onDemand([GROWING, 834], () => import('./tables/korean-extended.ts')),
  1388: onDemand([GROWING, 837], () => import('./tables/simplified-chinese-extended.ts')),
  1390: japaneseExtended,
  1399: japaneseExtended,
};
