import { CODE_PAGES, findCodePage } from './catalog.ts';
import type { CodePage, CodePageInfo, DoubleByteSet } from './code-page.ts';
import { DOUBLE_BYTE_LOADERS } from './double-byte.ts';
import { cgcsgid, SINGLE_BYTE_IDENTIFIERS } from './identifiers.ts';
import { createCoder } from './table.ts';
import { TABLES } from './tables/single-byte.ts';

/** A page is immutable, so all terminals share one instance of it. */
const instances = new Map<string, CodePage>();

/** A single-byte page, by any name that `findCodePage` takes. */
export function getCodePage(name: string): CodePage {
  const info = requireInfo(name);
  if (info.doubleByte) throw new Error(`Code page ${info.name} is double-byte: get it with loadCodePage().`);
  return instanceOf(info);
}

/** Any page. In a browser, the first use of a double-byte page downloads its table. */
export async function loadCodePage(name: string): Promise<CodePage> {
  const info = requireInfo(name);
  if (!info.doubleByte) return instanceOf(info);
  const doubleByte = await DOUBLE_BYTE_LOADERS[info.name]().catch((cause: unknown) => {
    throw new Error(`The table of code page ${info.name} could not be loaded.`, { cause });
  });
  return instanceOf(info, doubleByte);
}

function requireInfo(name: string): CodePageInfo {
  const info = findCodePage(name);
  if (info) return info;
  const names = CODE_PAGES.map((page) => page.name).join(', ');
  throw new Error(`There is no code page ${JSON.stringify(name)}. Choose one of ${names}.`);
}

function instanceOf({ name }: CodePageInfo, doubleByte?: DoubleByteSet): CodePage {
  let page = instances.get(name);
  if (!page) {
    const identifier = SINGLE_BYTE_IDENTIFIERS[name];
    page = Object.freeze({ name, cgcsgid: cgcsgid(identifier), ...createCoder(TABLES[name], 0x100), doubleByte });
    instances.set(name, page);
  }
  return page;
}
