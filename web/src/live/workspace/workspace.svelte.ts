import { counted } from '@greenroom/script/counted';
import { untrack } from 'svelte';
import { Problem } from '../../ui/problem.ts';
import { stopWhatIsOff } from './restrictions.ts';
import { Tab } from './tab.svelte.ts';
import { isStored } from '../session/reload.ts';
import { readWorkspace, storageKeyOf, storeWorkspace } from './saved.ts';
import type { SavedTab } from './saved.ts';

/** Neither a reload, nor Back or Forward. */
const isNewVisit = (): boolean =>
  (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type === 'navigate';

const hasWorkToLose = ({ isConnected, recording, printer, trace }: Tab): boolean =>
  isConnected ||
  trace?.isSaved === false ||
  recording?.problem !== undefined ||
  Boolean(printer?.list.problem && printer.list.jobs.length > 0);

/** The open terminals. It stands above the routes, which only show it. */
class Workspace {
  tabs = $state.raw<readonly Tab[]>([]);
  active = $state.raw<Tab>();
  /** The terminal page shows, and not another route. */
  isShown = $state(false);
  /** Says what a terminal that was closed has left behind. */
  notice = $state.raw<Problem>();
  /** For each tab, the function that stops its effects. */
  readonly #stops = new WeakMap<Tab, () => void>();
  #mayLeave = false;

  /** Takes over the terminals of the page before a reload, and keeps the list for the next. */
  constructor() {
    const { tabs, activeId } = readWorkspace();
    // A window that this page opens gets a copy of its storage, but of no connection.
    if (!isNewVisit() || tabs.some((tab) => isStored(storageKeyOf(tab)))) for (const saved of tabs) this.#open(saved);
    this.active = this.tabs.find(({ id }) => id === activeId) ?? this.tabs.at(0);
    $effect.root(() => {
      $effect(() => storeWorkspace({ tabs: this.tabs.map((tab) => tab.saved), activeId: this.active?.id }));
    });
    addEventListener('beforeunload', (event) => {
      if (!this.#mayLeave && this.tabs.some(hasWorkToLose)) event.preventDefault();
      // Another part of the page may still stop the reload.
      this.#mayLeave = false;
    });
  }

  /** For a caller that has made sure that every terminal comes back. */
  reloadWithoutAsking(): void {
    this.#mayLeave = true;
    location.reload();
  }

  /** Shows the terminal that a link names, and opens it if need be. No link ends a session. */
  follow(name: string, query: string): void {
    const { active } = this;
    const found = [active, ...this.tabs].find((tab) => tab?.name === name && tab.query === query);
    if (found?.problem) found.connect();
    if (found) this.active = found;
    else this.add(name, query);
    if (active?.problem && active !== this.active && !active.isResumable) this.close(active);
  }

  add(name: string, query = ''): void {
    const id = Math.max(0, ...this.tabs.map((tab) => tab.id)) + 1;
    this.active = this.#open({ id, name, query });
  }

  close(tab: Tab): void {
    const index = this.tabs.indexOf(tab);
    this.#stops.get(tab)?.();
    tab.close();
    this.tabs = this.tabs.filter((other) => other !== tab);
    if (this.active === tab) this.active = this.tabs[index] ?? this.tabs.at(-1);
    const unseen = tab.printer?.list.unseen;
    if (!unseen || this.tabs.some(({ name, printer }) => name === tab.name && printer)) return;
    const title = `${counted(unseen, 'unread print job')} ${unseen === 1 ? 'is' : 'are'} kept`;
    this.notice = new Problem(title, `Open a terminal on ${tab.name}, and choose Printer in its More menu.`);
  }

  /** Shows the next tab for 1, and the previous one for -1. False where there is no other. */
  step(by: number): boolean {
    this.active = this.tabs.at((this.tabs.indexOf(this.active!) + by) % this.tabs.length);
    return this.tabs.length > 1;
  }

  #open(saved: SavedTab): Tab {
    const tab = new Tab(saved);
    this.tabs = [...this.tabs, tab];
    this.#stops.set(
      tab,
      $effect.root(() => this.#watch(tab)),
    );
    return tab;
  }

  #watch(tab: Tab): void {
    $effect(() => {
      // A printer that was on before a reload comes back only once its code has loaded.
      void [tab.profile.central, tab.printer];
      void untrack(() => stopWhatIsOff(tab));
    });
    $effect(() => tab.session?.model.commands.on('NextTab', () => this.step(1)));
    $effect(() => tab.session?.model.commands.on('PreviousTab', () => this.step(-1)));
    $effect(() => void (tab.isInView = this.isShown && this.active === tab));
    $effect(() => {
      if (!tab.isInView) return tab.session?.terminal.on('output', () => (tab.hasNewOutput = true));
      tab.hasNewOutput = tab.isLost = false;
      return undefined;
    });
    $effect(() => void (tab.lu = tab.session?.model.status.lu ?? untrack(() => tab.lu)));
    // A printer is paired by its terminal's LU, which is known once the host has sent a screen.
    const hasScreen = $derived(['3270', 'sscp-lu'].includes(tab.session?.model.status.mode ?? ''));
    $effect(() => {
      const { printer, session } = tab;
      if (!printer || !hasScreen || session?.connection.state !== 'open') return;
      untrack(() => printer.isWanted && printer.state === 'stopped' && printer.start(session));
    });
  }
}

export const workspace = new Workspace();
