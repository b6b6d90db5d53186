import { DEVICE_SETTINGS } from '../settings/settings.ts';
import type { Settings } from '../settings/settings.ts';
import { saveSettings } from '../settings/store.ts';
import { Tab } from './tab.svelte.ts';
import type { SavedTab } from './tab.svelte.ts';

const VERSION = 1;

/** The terminals of the page. They are listed in its history entry, which a reload keeps and a copied link does not. */
export class Tabs {
  all = $state.raw<readonly Tab[]>([]);
  active = $state.raw<Tab>();

  constructor() {
    const { version, tabs, activeId } = history.state?.terminals ?? {};
    if (version !== VERSION) return;
    this.all = tabs.map((saved: SavedTab) => new Tab(saved));
    this.active = this.all.find(({ id }) => id === activeId);
  }

  /** Shows the terminal that a link names, and opens it if need be. No link ends a session. */
  follow(name: string, query: string): void {
    const { active } = this;
    const found = [active, ...this.all].find((tab) => tab?.name === name && tab.query === query);
    if (found?.problem) found.connect();
    if (found) this.active = found;
    else this.add(name, query);
    if (active?.problem && active !== this.active) this.close(active);
  }

  add(name: string, query = ''): void {
    const id = Math.max(0, ...this.all.map((tab) => tab.id)) + 1;
    this.active = new Tab({ id, name, query });
    this.all = [...this.all, this.active];
  }

  close(tab: Tab): void {
    const index = this.all.indexOf(tab);
    tab.close();
    this.all = this.all.filter((other) => other !== tab);
    if (this.active === tab) this.active = this.all[index] ?? this.all.at(-1);
  }

  /** Goes round, by 1 or -1. False where there is no other. */
  step(by: number): boolean {
    this.active = this.all.at((this.all.indexOf(this.active!) + by) % this.all.length);
    return this.all.length > 1;
  }

  /** Makes the address that of the active terminal. */
  remember(): void {
    const terminals = { version: VERSION, tabs: this.all.map((tab) => tab.saved), activeId: this.active?.id };
    if (this.active) history.replaceState({ terminals }, '', this.active.link);
  }

  /** Stores what was changed in one terminal, and passes it to the others on that host, but not over their links. */
  share(from: Tab, change: Partial<Settings>): void {
    if (!saveSettings(from.name, change) && from.session)
      from.session.remark = 'This browser did not save the settings';
    for (const setting of DEVICE_SETTINGS) if (setting in change && from.linked.includes(setting)) from.unlink(setting);
    for (const { name, settings, linked } of this.all) {
      const kept = Object.fromEntries(linked.map((setting) => [setting, settings[setting]]));
      if (name === from.name) Object.assign(settings, change, kept);
    }
  }
}
