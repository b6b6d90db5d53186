import { untrack } from 'svelte';
import { DEVICE_SETTINGS } from '../settings/settings.ts';
import type { Settings } from '../settings/settings.ts';
import { saveSettings } from '../settings/store.ts';
import { Tab } from './tab.svelte.ts';
import type { SavedTab } from './tab.svelte.ts';

const VERSION = 1;

/** The open terminals. It stands above the routes, which only show it. */
export class Workspace {
  tabs = $state.raw<readonly Tab[]>([]);
  active = $state.raw<Tab>();
  /** For each tab, the function that stops its effects. */
  readonly #stops = new WeakMap<Tab, () => void>();

  /** What `restore` needs after a reload. */
  get saved(): object {
    return { version: VERSION, tabs: this.tabs.map((tab) => tab.saved), activeId: this.active?.id };
  }

  restore({ version, tabs = [], activeId }: { version?: number; tabs?: SavedTab[]; activeId?: number } = {}): void {
    if (version !== VERSION) return;
    for (const saved of tabs) this.#open(saved);
    this.active = this.tabs.find(({ id }) => id === activeId);
  }

  /** Shows the terminal that a link names, and opens it if need be. No link ends a session. */
  follow(name: string, query: string): void {
    const { active } = this;
    const found = [active, ...this.tabs].find((tab) => tab?.name === name && tab.query === query);
    if (found?.problem) found.connect();
    if (found) this.active = found;
    else this.add(name, query);
    if (active?.problem && active !== this.active) this.close(active);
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
    let known: Record<string, unknown> = { ...tab.settings };
    $effect(() => {
      const changed = Object.entries(tab.settings).filter(([name, value]) => known[name] !== value);
      known = { ...tab.settings };
      if (changed.length > 0) untrack(() => this.#share(tab, Object.fromEntries(changed)));
    });
    $effect(() => tab.session?.model.commands.on('NextTab', () => this.step(1)));
    $effect(() => tab.session?.model.commands.on('PreviousTab', () => this.step(-1)));
    $effect(() => {
      if (this.active !== tab) return tab.session?.terminal.on('output', () => (tab.hasNewOutput = true));
      tab.hasNewOutput = false;
      return undefined;
    });
  }

  /** Stores what was changed in one terminal, and passes it to the others on that host, but for what their links set. */
  #share(from: Tab, change: Partial<Settings>): void {
    if (!saveSettings(from.name, change) && from.session)
      from.session.model.remark = 'This browser did not save the settings';
    for (const setting of DEVICE_SETTINGS) if (setting in change && from.linked.includes(setting)) from.unlink(setting);
    for (const { name, settings, linked } of this.tabs) {
      const kept = Object.fromEntries(linked.map((setting) => [setting, settings[setting]]));
      if (name === from.name) Object.assign(settings, change, kept);
    }
  }
}

export const workspace = new Workspace();
