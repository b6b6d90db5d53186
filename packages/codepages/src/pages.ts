import { CODE_PAGES, findCodePage } from './catalog.ts';
import type { CodePage, CodePageInfo } from './code-page.ts';
import { DEFAULT_CODE_PAGE } from './default-page.ts';
import { DOUBLE_BYTE_LOADERS } from './double-byte.ts';
import { cgcsgid, SINGLE_BYTE_IDENTIFIERS } from './identifiers.ts';
import { createCoder } from './table.ts';
import { TABLES } from './tables/single-byte.ts';

/** A page is immutable, so all terminals share one instance of it. */
const instances = new Map<string, CodePage>([[DEFAULT_CODE_PAGE.name, DEFAULT_CODE_PAGE]]);

export function requireInfo(name: string): CodePageInfo {
  const info = findCodePage(name);
  if (info) return info;
  const names = CODE_PAGES.map((page) => page.name).join(', ');
  throw new RangeError(`There is no code page ${JSON.stringify(name)}. Choose one of ${names}.`);
}

export async function pageOf(info: CodePageInfo): Promise<CodePage> {
  const { name } = info;
  const doubleByte = info.doubleByte ? await DOUBLE_BYTE_LOADERS[name]() : undefined;
  let page = instances.get(name);
  if (!page) {
    const identifier = SINGLE_BYTE_IDENTIFIERS[name];
    page = Object.freeze({ name, cgcsgid: cgcsgid(identifier), ...createCoder(TABLES[name], 0x100), doubleByte });
    instances.set(name, page);
  }
  return page;
}
