import type { HostInfo } from '@greenroom/gateway-client';
import type { ScreenSize } from '@greenroom/tn3270';
import type { LinkedLogon } from '../autologon/linked-logon.svelte.ts';
import { credentials, pageGateway } from '../../data/gateway/sign-in.ts';
import { fontsReady } from '../../screen/fonts.svelte.ts';
import { TerminalProfile } from '../profile/terminal-profile.svelte.ts';
import { fittingSize } from '../settings/fitting-size.ts';
import { DEVICE_SETTINGS, deviceIn } from '../settings/settings.ts';
import type { Device, Settings } from '../settings/settings.ts';
import { readSettings, saveSettings } from '../settings/store.ts';
import { terminalOptions } from '../settings/options.ts';
import { isStored, storeForReload } from '../session/reload.ts';
import { HostSession } from '../session/host-session.ts';
import type { MacroRun } from '../macro/run.svelte.ts';
import type { PrinterSession } from '../printer/printer-session.svelte.ts';
import type { Recording } from '../recording/recording.svelte.ts';
import type { Tracing } from '../trace/tracing.svelte.ts';
import { notLoaded, Problem } from '../../ui/problem.ts';
import { fetchHost } from '../../data/gateway/hosts.ts';
import { keptJobCount } from '../printer/kept-jobs.ts';
import { broadcasts } from './broadcasts.svelte.ts';
import { roomForScreen } from './room.ts';
import { storageKeyOf } from './saved.ts';
import type { SavedTab } from './saved.ts';

const STAYS_DISCONNECTED = new Problem('This terminal is disconnected', 'Press Connect to start a new session.');
const STOP_RECORDING = new Problem('The setting is saved', 'Stop recording, then reconnect to use it.');
const NOT_RESUMED =
  'The one that this terminal had before could not be resumed. If you duplicated a browser tab, it goes on in the first one.';
const TRACE_LOST = new Problem('The trace so far was lost', 'A reload ends a trace. Save it first, next time.');

const optionsOf = (query: string | string[][]): URLSearchParams => new URLSearchParams(query);
const loadTracing = (): Promise<{ Tracing: typeof Tracing } | undefined> =>
  import('../trace/tracing.svelte.ts').catch(() => undefined);

/** One terminal of the workspace, with its printer, recording and macro. A change of the connection's settings gives it a new session. */
export class Tab {
  readonly id: number;
  readonly name: string;
  /** Each session of the tab shares it. The link's options count as the user's choices, over the stored ones. */
  readonly profile = new TerminalProfile({ read: () => this.#chosen(), change: (values) => this.#choose(values) });
  readonly settings = this.profile.settings;
  query = $state('');
  host = $state.raw<HostInfo>();
  session = $state.raw<HostSession>();
  /** For a link that logs on. */
  logon = $state.raw<LinkedLogon>();
  /** Why there is no session. */
  problem = $state.raw<Problem>();
  /** The settings that the session was made with. */
  device = $state.raw<SavedTab['made']>();
  printer = $state.raw<PrinterSession>();
  recording = $state.raw<Recording>();
  macro = $state.raw<MacroRun>();
  trace: Tracing | undefined = $state.raw();
  /** The host has written since the tab was last in front. */
  hasNewOutput = $state(false);
  /** The workspace sets this. */
  isInView = $state(false);
  /** Its session ended while it was not in view, and the user has not yet been told. */
  isLost = $state(false);
  /** The LU of its last connection. */
  lu = $state<string>();
  #link = $state<SavedTab['link']>();
  /** What the page before the reload saved, until there is a session again. */
  #restored = $state.raw<SavedTab>();
  /** As `SavedTab.printer`, until the printer's code has loaded. */
  #savedPrinter = $state<string>();
  #attempt = 0;
  #isStoppingRecording = false;

  constructor(saved: SavedTab) {
    const { id, name, query } = saved;
    this.id = id;
    this.name = name;
    this.query = query;
    this.#restored = saved.made && saved;
    this.lu = saved.lu;
    this.#savedPrinter = saved.printer;
    void this.#open();
    if (saved.printer !== undefined || keptJobCount(name) > 0) void this.#restorePrinter();
  }

  get saved(): SavedTab {
    const { id, name, query, device, lu } = this;
    const printer = this.printer?.isWanted ? this.printer.name : this.#savedPrinter;
    const trace = this.trace && (this.trace.isRunning ? 'running' : 'stopped');
    return (
      this.#restored ?? {
        id,
        name,
        query,
        made: device,
        link: this.#link,
        lu,
        printer,
        macro: this.macro?.progress,
        trace,
      }
    );
  }

  /** It has a connection, or is making one. */
  get isConnected(): boolean {
    return this.session !== undefined && this.session.connection.state !== 'closed';
  }

  /** The gateway may still hold its connection from before the reload. */
  get isResumable(): boolean {
    return isStored(storageKeyOf(this));
  }

  /** What would be cut short if the connection ended now, in sentences. */
  get unfinishedWork(): string[] {
    const model = this.isConnected ? this.session?.model : undefined;
    const hasInput = model?.hasTyped && model.image.fields.some((field) => field.modified && !field.protected);
    return [
      ...(hasInput ? ['The input on its screen has not been sent.'] : []),
      ...(this.macro ? ['A macro is running.'] : []),
      ...(model?.busyWith ? [`${model.busyWith}.`] : []),
    ];
  }

  /** The settings that the link overrides. */
  get linked(): (keyof Device)[] {
    return DEVICE_SETTINGS.filter((setting) => this.#inLink(setting) && !this.profile.lockedBy(setting));
  }

  /** The settings that wait for a reconnect. */
  get pending(): (keyof Device)[] {
    return DEVICE_SETTINGS.filter((setting) => this.device && this.device[setting] !== this.settings[setting]);
  }

  /** Starts a new connection with the settings as they are now. A recording keeps the terminal that it has. */
  connect(): void {
    const size = this.#sizeNow();
    const isSame = this.pending.length === 0 && JSON.stringify(size) === JSON.stringify(this.device?.size);
    if (this.session && (isSame || this.recording)) this.session.connection.connect();
    else void this.#open();
  }

  /** Keeps a switch that a notice offered. The session already has `unlockOnBind`, and the others need a new one. */
  takeSwitch(change: Partial<Device>): void {
    Object.assign(this.settings, change);
    if (change.unlockOnBind) this.device = { ...this.device!, ...change };
    else if (!this.recording) this.connect();
    else this.session!.connection.problem = STOP_RECORDING;
  }

  async startRecording(): Promise<void> {
    const module = await import('../recording/recording.svelte.ts').catch(() => undefined);
    const session = this.session!;
    if (!session.model.mayUse('recording')) return;
    if (module) this.recording ??= new module.Recording(session.terminal, this.name, session.options.codePage?.name);
    else session.model.notLoaded('The recorder');
  }

  async startTrace(): Promise<void> {
    const module = await loadTracing();
    if (!this.session!.model.mayUse('recording')) return;
    if (module) this.trace ??= new module.Tracing(this.session!, this.name);
    else this.session!.model.notLoaded('The trace');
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
    storeForReload(storageKeyOf(this));
  }

  #inLink(setting: string): string | null {
    return optionsOf(this.query).get(setting.toLowerCase());
  }

  #chosen(): Partial<Settings> {
    const linked = this.linked.map((setting) => [setting, this.#inLink(setting)]);
    return { ...readSettings(this.name), ...Object.fromEntries(linked) };
  }

  /** Stores a change for every terminal on this host, and takes that setting out of this one's link. */
  #choose(change: Partial<Settings>): void {
    if (!saveSettings(this.name, change) && this.session)
      this.session.model.remark = 'This browser did not save the settings';
    for (const setting of this.linked.filter((name) => name in change)) {
      const options = optionsOf(this.query);
      options.delete(setting.toLowerCase());
      this.query = String(options);
    }
  }

  async #fetchHost(): Promise<HostInfo> {
    const host = await fetchHost(this.name);
    this.profile.central = host.profile ?? {};
    return (this.host = host);
  }

  #sizeNow(): ScreenSize | undefined {
    return this.settings.model === 'fit' ? fittingSize(roomForScreen(), this.settings.fontSize) : undefined;
  }

  async #restorePrinter(): Promise<void> {
    const module = await import('../printer/printer-session.svelte.ts').catch(() => undefined);
    if (!module) return this.session?.model.notLoaded('The printer');
    this.printer ??= new module.PrinterSession(this.name);
    if (this.#savedPrinter !== undefined) Object.assign(this.printer, { name: this.#savedPrinter, isWanted: true });
    this.#savedPrinter = undefined;
  }

  #follow({ connection }: HostSession): void {
    // A terminal that nobody looks at takes no new LU, unless its link logs on by itself.
    connection.mayStartAfresh = () => this.isInView || this.logon !== undefined;
    connection.showBroadcast = (notice) => broadcasts.add(notice);
    connection.on('connecting', (isAfterReload) => {
      this.#link = isAfterReload ? 'open' : undefined;
      this.isLost = false;
    });
    connection.on('opened', () => (this.#link = 'open'));
    connection.on('closed', (cause) => {
      this.isLost = cause !== undefined && this.#link === 'open' && !connection.mayStartAfresh();
      // A link that logs on does not reconnect after this, so its user must be told too.
      if (connection.endingMessage) this.isLost = !this.isInView;
      this.#link = cause === undefined ? 'disconnected' : undefined;
    });
  }

  /** Connects a new session, or after a reload leaves it as the old one was. */
  #begin({ connection, model }: HostSession): void {
    const restored = this.#restored;
    this.#restored = undefined;
    // The page before the reload may have typed on the screen that comes back.
    model.hasTyped = this.isResumable;
    if (restored?.macro && this.isResumable) {
      const ended = new Problem('The reload ended a macro', restored.macro);
      // Connecting clears the announcements, also where a new session takes the place of the old one.
      const stop = connection.on('opened', () => ((model.announcement = ended), stop()));
    }
    if (!restored || this.isResumable) return connection.connect();
    const wasOpen = restored.link === 'open';
    if (restored.link === 'disconnected') {
      this.#link = 'disconnected';
      model.notice = STAYS_DISCONNECTED;
    } else if (connection.mayStartAfresh()) {
      connection.connect();
      if (wasOpen && !this.logon) model.notice = new Problem('This is a new session', NOT_RESUMED);
    } else {
      connection.problem = new Problem(
        'This terminal has no session',
        wasOpen ? NOT_RESUMED : 'Reconnect to start one.',
      );
      this.isLost = wasOpen;
    }
  }

  async #open(): Promise<void> {
    const attempt = ++this.#attempt;
    this.problem = undefined;
    try {
      const host = this.host ?? (await this.#fetchHost());
      if (this.settings.model === 'fit') await fontsReady;
      const resumed = this.isResumable ? this.#restored?.made : undefined;
      const device = deviceIn(resumed ?? this.settings);
      const size = resumed ? resumed.size : this.#sizeNow();
      if (optionsOf(this.query).has('start')) {
        const { openLogon } = await import('../autologon/open.ts').catch(notLoaded);
        this.logon ??= await openLogon(host, this.query);
      }
      const chosen = size ? { ...device, model: '' } : device;
      const choices = optionsOf(DEVICE_SETTINGS.map((name) => [name.toLowerCase(), chosen[name]]));
      const options = await terminalOptions(host, choices);
      const earlierTrace = this.#restored?.trace;
      const tracesAtOnce = !this.session && (earlierTrace === 'running' || optionsOf(this.query).has('trace'));
      const tracing = tracesAtOnce && !this.profile.isOff('recording') && (await loadTracing());
      if (attempt !== this.#attempt) return;
      const session = new HostSession({
        ...options,
        url: pageGateway().socketUrl(this.name),
        ...credentials,
        storageKey: storageKeyOf(this),
        dynamicSize: size,
        profile: this.profile,
        ...this.logon?.sessionOptions,
        ...(this.profile.lockedBy('lu') && { lu: options.lu }),
      });
      this.session?.connection.disconnect();
      this.#follow(session);
      this.logon?.follow(session);
      this.session = session;
      this.device = { ...device, size };
      if (tracing) this.trace = new tracing.Tracing(session, this.name);
      else this.trace?.follow(session);
      this.#begin(session);
      if (tracesAtOnce) session.model.mayUse('recording');
      if (earlierTrace) session.model.announcement = TRACE_LOST;
    } catch (error) {
      if (attempt !== this.#attempt) return;
      const problem = Problem.from(error, 'The terminal did not open');
      // New settings that fail do not end a session that works.
      if (this.session) this.session.model.notice = problem;
      else this.problem = problem;
    }
  }
}
