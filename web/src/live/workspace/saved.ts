/** The list of open terminals, which a browser tab keeps through a reload. */
import type { ScreenSize } from '@greenroom/tn3270';
import { tabStore } from '../../data/storage.ts';
import type { Device } from '../settings/settings.ts';

/** What a reload needs to make the same terminal again, whatever has since become of the settings and the window. */
export interface SavedTab {
  readonly id: number;
  readonly name: string;
  /** The options of its link. */
  readonly query: string;
  readonly made?: Device & { readonly size?: ScreenSize };
  /** 'disconnected' was the user's choice. Left out where the connection had not begun, or had ended by itself. */
  readonly link?: 'open' | 'disconnected';
  /** The LU that the host gave. */
  readonly lu?: string;
  /** Set while the printer is on: the LU that it asks for, which may be empty. */
  readonly printer?: string;
  /** Set while a macro runs: what the host has got of it, in words. */
  readonly macro?: string;
  /** Only that there was one. The trace itself is too large for this storage. */
  readonly trace?: 'running' | 'stopped';
}

export interface SavedWorkspace {
  readonly tabs: readonly SavedTab[];
  readonly activeId?: number;
}

const VERSION = 1;
const itemName = (): string => `greenroom.terminals.${location.pathname}`;

let isInUse = false;

/** Lets a page without terminals do without their code. */
export const mayHaveTerminals = (): boolean => isInUse || read().tabs.length > 0;

function read(): SavedWorkspace {
  // The first release kept the list in the history entry, where a reload after an upgrade finds it.
  const { version, tabs, activeId } = { ...history.state?.terminals, ...tabStore.read(itemName()) };
  return version === VERSION && Array.isArray(tabs) ? { tabs, activeId } : { tabs: [] };
}

export function readWorkspace(): SavedWorkspace {
  isInUse = true;
  return read();
}

export function storeWorkspace(workspace: SavedWorkspace): void {
  tabStore.write(itemName(), { version: VERSION, ...workspace });
}

/** Names a terminal's connection in the browser tab's storage. */
export const storageKeyOf = ({ name, id }: Pick<SavedTab, 'name' | 'id'>): string =>
  `${location.pathname}${name}.${id}`;
