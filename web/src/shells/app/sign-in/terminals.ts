import { mayHaveTerminals } from '../../../live/workspace/saved.ts';
import type { workspace } from '../../../live/workspace/workspace.svelte.ts';

/** Nothing where this page has had no terminal, so that their code need not load. */
export const loadWorkspace = async (): Promise<typeof workspace | undefined> =>
  mayHaveTerminals() ? (await import('../../../live/workspace/workspace.svelte.ts')).workspace : undefined;
