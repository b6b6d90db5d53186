import { loadCodePage } from '@greenroom/codepages';
import type { HostInfo } from '@greenroom/gateway-client';
import type { Model, TerminalOptions } from '@greenroom/tn3270';
import { Problem } from '../../ui/problem.ts';

const TITLE = 'The link has a bad option';

function modelOf(text: string): Model {
  if (/^[2-5]$/.test(text)) return Number(text) as Model;
  throw new Problem(TITLE, `There is no model “${text}”. Use 2, 3, 4 or 5.`);
}

/** The names in a list of LUs. Undefined where one cannot be a name. */
export function lusIn(text: string): string[] | undefined {
  const names = text.split(',').map((name) => name.trim());
  return names.every((name) => /^[!-~]{1,64}$/.test(name)) ? names : undefined;
}

function lusOf(text: string): string[] {
  const names = lusIn(text);
  if (names) return names;
  throw new Problem(TITLE, `“${text}” is not an LU name. Give one such as TERM0001, or several with commas between.`);
}

/** A host's defaults, with the `model`, `codepage` and `lu` of a link over them. */
export async function terminalOptions(host: HostInfo, overrides: URLSearchParams): Promise<TerminalOptions> {
  const model = overrides.get('model');
  const lu = overrides.get('lu');
  const codePage = overrides.get('codepage') || host.codePage;
  return {
    model: model ? modelOf(model) : host.model,
    lu: lu ? lusOf(lu) : host.lu,
    codePage: codePage ? await loadCodePage(codePage) : undefined,
  };
}
