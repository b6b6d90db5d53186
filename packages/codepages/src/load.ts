import { findCodePage } from './catalog.ts';
import type { CodePage } from './code-page.ts';
import { singleByteSet } from './single-byte.ts';
import { SINGLE_BYTE } from './tables/single-byte.ts';

const built = new Map<string, CodePage>();

export function getCodePage(name: string): CodePage {
  const info = findCodePage(name);
  if (!info) throw new Error(`There is no code page "${name}".`);
  let page = built.get(info.name);
  if (!page) {
    const number = info.name === 'bracket' ? 37 : Number(info.name);
    const characterSet = number === 875 ? 925 : 697;
    page = Object.freeze({
      name: info.name,
      cgcsgid: (characterSet << 16) | number,
      ...singleByteSet(SINGLE_BYTE[info.name]),
    });
    built.set(info.name, page);
  }
  return page;
}

export async function loadCodePage(name: string): Promise<CodePage> {
  return getCodePage(name);
}
