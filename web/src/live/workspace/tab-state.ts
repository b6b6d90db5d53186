import type { Tab } from './tab.svelte.ts';

export type TabState = 'disconnected' | 'connecting' | 'new output' | 'recording' | 'connected';

export function stateOf({ session, problem, hasNewOutput, recording }: Tab): TabState {
  const link = session?.connection;
  if (problem || link?.state === 'closed') return 'disconnected';
  if (link?.state !== 'open' || link.resuming) return 'connecting';
  if (hasNewOutput) return 'new output';
  return recording ? 'recording' : 'connected';
}

/** The LU tells two terminals on one host apart. Where the host names none, a number does. */
export function detailOf(tab: Tab, tabs: readonly Tab[]): string {
  const onSameHost = tabs.filter(({ name }) => name === tab.name);
  return tab.lu ?? (onSameHost.length > 1 ? String(onSameHost.indexOf(tab) + 1) : '');
}

export const labelOf = (tab: Tab, tabs: readonly Tab[]): string => `${tab.name} ${detailOf(tab, tabs)}`.trim();
