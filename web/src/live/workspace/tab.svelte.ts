import type { HostInfo } from '@greenroom/gateway-client/protocol';
import type { ScreenSize } from '@greenroom/tn3270';
import type { LinkedLogon } from '../autologon/linked-logon.svelte.ts';
import { currentToken } from '../../data/gateway/sign-in.ts';
import type { Box } from '../../screen/grid.ts';
import { fittingSize } from '../settings/fitting-size.ts';
import { DEVICE_SETTINGS } from '../settings/settings.ts';
import type { Device, Settings } from '../settings/settings.ts';
import { readSettings } from '../settings/store.ts';
import { terminalOptions } from '../settings/options.ts';
import { isStored } from '../session/reload.ts';
import { Session } from '../session/session.svelte.ts';
import { notLoaded, Problem } from '../../ui/problem.ts';
import { fetchHost, socketUrl } from '../../data/gateway/hosts.ts';
import { preferences } from '../../data/preferences.svelte.ts';
import { hostLink } from '../../shells/app/routes.ts';

/** What a reload needs to make the same terminal again, whatever has since become of the settings and the window. */
export interface SavedTab {
  readonly id: number;
  readonly name: string;
  /** The options of its link. */
  readonly query: string;
  readonly made?: Device & { readonly size?: ScreenSize };
}

/** In pixels: about what the toolbar, the operator area, the keypad and the margins take. */
const AROUND = { height: 124, width: 24, keypadBeside: 340, keypadBelow: 84 };

function roomForScreen(): Box {
  const [width, height] = [innerWidth - AROUND.width, innerHeight - AROUND.height];
  if (!preferences.keypad) return { width, height };
  const isBeside = innerWidth / innerHeight > (innerWidth < 1100 ? 1.85 : 1.2);
  return isBeside ? { width: width - AROUND.keypadBeside, height } : { width, height: height - AROUND.keypadBelow };
}

const optionsOf = (query: string | Record<string, string>): URLSearchParams => new URLSearchParams(query);

/** One terminal of the page. A change of model, code page or LU gives it a new session. */
export class Tab {
  readonly id: number;
  readonly name: string;
  /** The stored settings, with the link's options over them. Each session of the tab shares this object. */
  readonly settings: Settings;
  query = $state('');
  host = $state.raw<HostInfo>();
  session = $state.raw<Session>();
  /** For a link that logs on. */
  logon = $state.raw<LinkedLogon>();
  /** Why there is no session. */
  problem = $state.raw<Problem>();
  made = $state.raw<SavedTab['made']>();
  codePage = $state<string>();
  recording = $state(false);
  /** The host has written since the tab was last in front. */
  unseen = $state(false);
  #attempt = 0;

  constructor({ id, name, query, made }: SavedTab) {
    this.id = id;
    this.name = name;
    this.query = query;
    const linked = this.linked.map((setting) => [setting, optionsOf(query).get(setting.toLowerCase())]);
    this.settings = $state({ ...readSettings(name), ...Object.fromEntries(linked) });
    void this.#open(isStored(this.#storageKey) ? made : undefined);
  }

  get #storageKey(): string {
    return `${location.pathname}${this.name}.${this.id}`;
  }

  get link(): string {
    return hostLink(this.name) + (this.query && `?${this.query}`);
  }

  get saved(): SavedTab {
    return { id: this.id, name: this.name, query: this.query, made: this.made };
  }

  /** The settings that the link overrides. */
  get linked(): (keyof Device)[] {
    return DEVICE_SETTINGS.filter((setting) => optionsOf(this.query).get(setting.toLowerCase()));
  }

  /** The settings that wait for a reconnect. */
  get pending(): (keyof Device)[] {
    return DEVICE_SETTINGS.filter((setting) => this.made && this.made[setting] !== this.settings[setting]);
  }

  /** The user has chosen for themselves, so the link no longer says otherwise. */
  unlink(setting: keyof Device): void {
    const options = optionsOf(this.query);
    options.delete(setting.toLowerCase());
    this.query = String(options);
  }

  /** Starts a new connection with the settings as they are now. A recording keeps the terminal that it has. */
  connect(): void {
    const size = this.#sizeNow();
    const isSame = this.pending.length === 0 && JSON.stringify(size) === JSON.stringify(this.made?.size);
    if (this.session && (isSame || this.recording)) this.session.connect();
    else void this.#open();
  }

  /** Frees the LU. */
  close(): void {
    this.#attempt++;
    this.session?.disconnect();
  }

  #sizeNow(): ScreenSize | undefined {
    return this.settings.model === 'fit' ? fittingSize(roomForScreen(), this.settings.fontSize) : undefined;
  }

  async #open(resumed?: SavedTab['made']): Promise<void> {
    const attempt = ++this.#attempt;
    const { model, codePage, lu, size } = resumed ?? { ...this.settings, size: this.#sizeNow() };
    this.problem = undefined;
    try {
      const host = (this.host ??= await fetchHost(this.name));
      if (optionsOf(this.query).has('start')) {
        const { openLogon } = await import('../autologon/open.ts').catch(notLoaded);
        this.logon ??= await openLogon(host, this.query, socketUrl(this.name));
      }
      const choices = optionsOf({ model: size ? '' : model, codepage: codePage, lu });
      const options = await terminalOptions(host, choices);
      if (attempt !== this.#attempt) return;
      const session = new Session({
        ...options,
        url: socketUrl(this.name),
        token: currentToken,
        storageKey: this.#storageKey,
        dynamicSize: size,
        settings: this.settings,
        ...this.logon?.sessionOptions,
      });
      this.session?.disconnect();
      session.printer = this.session?.printer;
      this.session = session;
      this.made = { model, codePage, lu, size };
      this.codePage = session.options.codePage?.name;
      session.connect();
    } catch (error) {
      if (attempt !== this.#attempt) return;
      const problem = Problem.from(error, 'The terminal did not open');
      // A session that works is worth more than the settings that did not.
      if (this.session) this.session.news = problem;
      else this.problem = problem;
    }
  }
}
