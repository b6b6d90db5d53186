import type { CodePage } from './code-page.ts';
import { DEFAULT_CODE_PAGE } from './default-page.ts';

/** A page, by its number or an alias. In a browser, the first use of any but 037 downloads its table. */
export async function loadCodePage(name: string | number): Promise<CodePage> {
  if (name === DEFAULT_CODE_PAGE.name) return DEFAULT_CODE_PAGE;
  const notLoaded = (cause: unknown): never => {
    throw new Error(`The table of code page ${name} could not be loaded.`, { cause });
  };
  const { pageOf, requireInfo } = await import('./pages.ts').catch(notLoaded);
  return pageOf(requireInfo(String(name))).catch(notLoaded);
}
