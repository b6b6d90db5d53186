import type { CodePage } from './code-page.ts';
import { createCoder } from './table.ts';
import { TABLE } from './tables/default.ts';

/** Code page 037, the only one that is there without a download. Its character set is Latin-1, 697. */
export const DEFAULT_CODE_PAGE: CodePage = Object.freeze({
  name: '037',
  cgcsgid: 697 * 0x10000 + 37,
  ...createCoder(TABLE, 0x100),
});
