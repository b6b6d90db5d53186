import type { HostInfo } from '@greenroom/gateway-client';
import type { ScreenSize } from '@greenroom/tn3270';
import type { LinkedLogon } from '../autologon/linked-logon.svelte.ts';
import { currentToken, pageGateway } from '../../data/gateway/sign-in.ts';
import { fontsReady } from '../../screen/fonts.svelte.ts';
import type { Box } from '../../screen/grid.ts';
import { fittingSize } from '../settings/fitting-size.ts';
import { DEVICE_SETTINGS } from '../settings/settings.ts';
import type { Device, Settings } from '../settings/settings.ts';
import { readSettings } from '../settings/store.ts';
import { terminalOptions } from '../settings/options.ts';
import { isStored } from '../session/reload.ts';
import { HostSession } from '../session/host-session.ts';
import type { MacroRun } from '../macro/run.svelte.ts';
import type { PrinterSession } from '../printer/printer-session.svelte.ts';
import type { Recording } from '../recording/recording.svelte.ts';
import { notLoaded, Problem } from '../../ui/problem.ts';
import { fetchHost } from '../../data/gateway/hosts.ts';
import { preferences } from '../../data/preferences.svelte.ts';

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

/** One terminal of the workspace, with its printer, recording and macro. A change of model, code page or LU gives it a new session. */
export class Tab {
  readonly id: number;
  readonly name: string;
  /** The stored settings, with the link's options over them. Each session of the tab shares this object. */
  readonly settings: Settings;
  query = $state('');
  host = $state.raw<HostInfo>();
  session = $state.raw<HostSession>();
  /** For a link that logs on. */
  logon = $state.raw<LinkedLogon>();
  /** Why there is no session. */
  problem = $state.raw<Problem>();
  /** The model, code page and LU that the session was made with. */
  device = $state.raw<SavedTab['made']>();
  printer = $state.raw<PrinterSession>();
  recording = $state.raw<Recording>();
  macro = $state.raw<MacroRun>();
  /** The host has written since the tab was last in front. */
  hasNewOutput = $state(false);
  #attempt = 0;
  #isStoppingRecording = false;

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

  get saved(): SavedTab {
    return { id: this.id, name: this.name, query: this.query, made: this.device };
  }

  /** The settings that the link overrides. */
  get linked(): (keyof Device)[] {
    return DEVICE_SETTINGS.filter((setting) => optionsOf(this.query).get(setting.toLowerCase()));
  }

  /** The settings that wait for a reconnect. */
  get pending(): (keyof Device)[] {
    return DEVICE_SETTINGS.filter((setting) => this.device && this.device[setting] !== this.settings[setting]);
  }

  /** Takes a setting out of the tab's link, once the user has changed that setting. */
  unlink(setting: keyof Device): void {
    const options = optionsOf(this.query);
    options.delete(setting.toLowerCase());
    this.query = String(options);
  }

  /** Starts a new connection with the settings as they are now. A recording keeps the terminal that it has. */
  connect(): void {
    const size = this.#sizeNow();
    const isSame = this.pending.length === 0 && JSON.stringify(size) === JSON.stringify(this.device?.size);
    if (this.session && (isSame || this.recording)) this.session.connection.connect();
    else void this.#open();
  }

  async startRecording(): Promise<void> {
    const module = await import('../recording/recording.svelte.ts').catch(() => undefined);
    const session = this.session!;
    if (module) this.recording ??= new module.Recording(session.terminal, this.name, session.options.codePage?.name);
    else session.model.notLoaded('The recorder');
  }

  /** Gives the draft's id, unless nothing was recorded or the script had to be downloaded. */
  async stopRecording(): Promise<string | undefined> {
    if (this.#isStoppingRecording) return undefined;
    this.#isStoppingRecording = true;
    const draftId = await this.recording?.finish();
    this.#isStoppingRecording = false;
    this.recording = undefined;
    return draftId;
  }

  /** Frees the LU. */
  close(): void {
    this.#attempt++;
    this.macro?.stop();
    if (!this.#isStoppingRecording) void this.recording?.abandon();
    this.session?.connection.disconnect();
  }

  #sizeNow(): ScreenSize | undefined {
    return this.settings.model === 'fit' ? fittingSize(roomForScreen(), this.settings.fontSize) : undefined;
  }

  async #open(resumed?: SavedTab['made']): Promise<void> {
    const attempt = ++this.#attempt;
    if (this.settings.model === 'fit') await fontsReady;
    const { model, codePage, lu, size } = resumed ?? { ...this.settings, size: this.#sizeNow() };
    this.problem = undefined;
    try {
      const host = (this.host ??= await fetchHost(this.name));
      if (optionsOf(this.query).has('start')) {
        const { openLogon } = await import('../autologon/open.ts').catch(notLoaded);
        this.logon ??= await openLogon(host, this.query);
      }
      const choices = optionsOf({ model: size ? '' : model, codepage: codePage, lu });
      const options = await terminalOptions(host, choices);
      if (attempt !== this.#attempt) return;
      const session = new HostSession({
        ...options,
        url: pageGateway().socketUrl(this.name),
        token: currentToken,
        storageKey: this.#storageKey,
        dynamicSize: size,
        settings: this.settings,
        ...this.logon?.sessionOptions,
      });
      this.session?.connection.disconnect();
      this.logon?.follow(session);
      this.session = session;
      this.device = { model, codePage, lu, size };
      session.connection.connect();
    } catch (error) {
      if (attempt !== this.#attempt) return;
      const problem = Problem.from(error, 'The terminal did not open');
      // New settings that fail do not end a session that works.
      if (this.session) this.session.model.notice = problem;
      else this.problem = problem;
    }
  }
}
