import { openDemo } from '@greenroom/demo';
import type { Demo } from '@greenroom/demo';
import { Problem } from '../ui/problem.ts';

/** A bundled demo is a plain file, so it needs no gateway. */
export async function fetchDemo(name: string): Promise<Demo> {
  const response = await fetch(`demos/${encodeURIComponent(name)}.script`).catch(() => undefined);
  // Some static servers answer for a missing file with their index page.
  if (response?.status === 404 || (response?.ok && response.headers.get('content-type')?.startsWith('text/html'))) {
    throw new Problem('There is no such demo', `This site has no demo named “${name}”. Check the link.`);
  }
  const bytes = response?.ok ? await response.arrayBuffer().catch(() => undefined) : undefined;
  if (!bytes) throw new Problem('The demo did not load', 'Check your network and the server, then try again.');
  return openDemo(new Uint8Array(bytes), { file: `${name}.script` });
}
