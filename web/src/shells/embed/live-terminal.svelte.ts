import type { HostInfo } from '@greenroom/gateway-client';
import { linesOf } from '@greenroom/tn3270';
import type { Key, KeyResult, Terminal, TerminalOptions } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';
import { flushSync } from 'svelte';
import type { ComponentProps } from 'svelte';
import { own } from '../../data/own/own.svelte.ts';
import { chosenInMemory, TerminalProfile } from '../../live/profile/terminal-profile.svelte.ts';
import { fittingSize } from '../../live/settings/fitting-size.ts';
import { DEVICE_SETTINGS, deviceIn } from '../../live/settings/settings.ts';
import { fontsReady } from '../../screen/fonts.svelte.ts';
import { terminalOptions } from '../../live/settings/options.ts';
import type { LinkStatus } from '../../live/model/terminal-model.svelte.ts';
import { HostSession } from '../../live/session/host-session.ts';
import type { SessionOptions } from '../../live/session/host-session.ts';
import type { Device } from '../../live/settings/settings.ts';
import SessionView from '../../live/view/SessionView.svelte';
import { Problem } from '../../ui/problem.ts';
import type { ScreenDetail } from './api.ts';
import type { ViewContext } from './view.ts';
import { failsAs, gatewayOf } from './requests.ts';
import { mountView } from './mount-view.ts';

const NOT_OPENED = 'The terminal did not open';

async function sessionOptions(context: ViewContext): Promise<SessionOptions> {
  const valueOf = (name: string): string => {
    const value = context.attribute(name);
    // As in HTML, a flag without a value is on.
    return value === '' && ['unlockonbind', 'reportbackground'].includes(name) ? 'on' : (value ?? '');
  };
  const attributes = DEVICE_SETTINGS.map((name) => [name, valueOf(name.toLowerCase())]);
  const profile = new TerminalProfile(chosenInMemory(Object.fromEntries(attributes)));
  async function optionsFor(host: HostInfo): Promise<TerminalOptions & { profile: TerminalProfile }> {
    profile.central = host.profile ?? {};
    const { model, fontSize } = profile.settings;
    if (model === 'fit') await fontsReady;
    const dynamicSize = model === 'fit' ? fittingSize(context.target.getBoundingClientRect(), fontSize) : undefined;
    const chosen = { ...profile.settings, model: dynamicSize ? '' : model };
    const overrides = new URLSearchParams(DEVICE_SETTINGS.map((name) => [name.toLowerCase(), chosen[name]]));
    const options = await terminalOptions(host, overrides).catch(({ message }: Error) => {
      throw new Problem(NOT_OPENED, message);
    });
    return { ...options, dynamicSize, profile };
  }
  const relay = context.attribute('relay');
  if (relay) {
    const url = new URL(relay, document.baseURI).href.replace(/^http/, 'ws');
    return { ...(await optionsFor({ name: relay, tls: false })), url, plain: true };
  }
  const name = context.attribute('host');
  if (!name) throw new Problem('This terminal has no host', 'Give it one, as in host="practice".');
  const gateway = gatewayOf(context);
  const list = await gateway.hosts().catch(failsAs(NOT_OPENED, new URL('api/hosts', context.gateway)));
  if (list.own) own.follow(list, { base: context.gateway, token: context.token });
  const host = list.hosts.find((candidate) => candidate.name === name);
  if (!host) throw new Problem('There is no such host', `The gateway has no host named “${name}” that you may reach.`);
  const url = gateway.socketUrl(name);
  const resume = context.attribute('resume');
  const storageKey = resume === undefined ? undefined : `${url} ${resume}`;
  return { ...(await optionsFor(host)), url, storageKey, token: context.token };
}

/** A session and its view, until the context's signal aborts. */
export class LiveTerminal {
  readonly #context: ViewContext;
  readonly #session: HostSession;
  readonly #view: SessionView;
  readonly #props: ComponentProps<typeof SessionView>;
  /** Calls of `connect` that wait for the link to open or close. */
  #waiting: ((problem?: Error) => void)[] = [];
  /** The settings of the connection that the session was made with. */
  readonly #device: string;
  #connected = false;
  #screenDue = false;

  constructor(context: ViewContext, options: SessionOptions) {
    const session = new HostSession(options);
    this.#context = context;
    this.#session = session;
    this.#props = $state({
      session,
      onswitch: (change) => this.#takeSwitch(change),
      onreconnect: () => this.#reconnect(),
    });
    this.#device = JSON.stringify(deviceIn(session.model.settings));
    this.followKeypad();
    this.#view = mountView(context, SessionView, this.#props);
    session.terminal.on('output', () => this.#reportScreen());
    session.connection.connect();
    const stopWatching = $effect.root(() => {
      $effect(() => {
        const { state, problem } = session.connection;
        this.#later(() => this.#reportLink(state, problem));
      });
    });
    context.signal.addEventListener('abort', () => {
      stopWatching();
      session.connection.disconnect();
      this.#settle(new Error('The terminal was closed.'));
      if (this.#connected) queueMicrotask(() => context.emit('greenroom-disconnect', null));
    });
  }

  get terminal(): Terminal {
    return this.#session.terminal;
  }

  /** It is disconnected, and its next connection needs other settings than its last. */
  get isOutdated(): boolean {
    const { connection, model } = this.#session;
    return connection.state === 'closed' && this.#device !== JSON.stringify(deviceIn(model.settings));
  }

  focus(): void {
    this.#view.focus();
  }

  followKeypad(): void {
    this.#props.keypad = this.#context.attribute('keypad') !== 'off';
  }

  async connect(): Promise<void> {
    if (this.#session.connection.state === 'open') return;
    if (this.#session.connection.state === 'closed') this.#session.connection.connect();
    return new Promise((resolve, reject) => this.#waiting.push((problem) => (problem ? reject(problem) : resolve())));
  }

  disconnect(): void {
    this.#session.connection.disconnect();
    flushSync();
  }

  /** Reset may first need the gateway's answer, which takes a second at most, and is refused without one. */
  async press(key: Key): Promise<KeyResult> {
    const { terminal } = this;
    const { delivery } = sessionOf(terminal);
    const result = terminal.press(key);
    if (key !== 'Reset' || !delivery.isResetPending) return result;
    return new Promise((resolve) => {
      const stop = terminal.on('change', () => {
        if (delivery.isResetPending) return;
        stop();
        resolve(delivery.isInterrupted ? 'locked' : 'ok');
      });
    });
  }

  read(): ScreenDetail {
    const image = this.terminal.image();
    return { lines: linesOf(image), cursor: image.cursor, locked: Boolean(this.terminal.status.lock) };
  }

  /** A profile may have changed what the host is told, which takes a new session. */
  #reconnect(): void {
    if (this.isOutdated) this.#context.reopen();
    else this.#session.connection.connect();
  }

  /** A changed attribute opens a new terminal. `unlockOnBind` needs none, since this one has it already. */
  #takeSwitch(change: Partial<Device>): void {
    if (change.unlockOnBind) return;
    for (const [name, value] of Object.entries(change)) this.#context.setAttribute(name, value);
  }

  /** A portal's listener may do anything to the element, so it runs outside the engine's calls and Svelte's updates. */
  #later(report: () => void): void {
    queueMicrotask(() => this.#context.signal.aborted || report());
  }

  /** One event for all the records that came together, once they have settled the keyboard's lock. */
  #reportScreen(): void {
    if (this.#screenDue) return;
    this.#screenDue = true;
    this.#later(() => {
      this.#screenDue = false;
      this.#announceConnection();
      this.#context.emit('greenroom-screen', this.read());
    });
  }

  #announceConnection(): void {
    if (this.#connected) return;
    this.#connected = true;
    this.#settle();
    this.#context.emit('greenroom-connect', null);
  }

  #reportLink(link: LinkStatus['state'], problem?: Problem): void {
    if (link === 'open') {
      // After a reload the screen is there without a word from the host.
      if (!this.#connected && !this.terminal.status.lock) this.#reportScreen();
      this.#announceConnection();
      this.#settle();
    }
    if (link !== 'closed') return;
    const wasConnected = this.#connected;
    this.#connected = false;
    if (this.#session.connection.state === 'closed')
      this.#settle(problem ?? new Error('The terminal was disconnected.'));
    if (problem) this.#context.emit('greenroom-error', { title: problem.title, message: problem.message });
    if (wasConnected) this.#context.emit('greenroom-disconnect', null);
  }

  #settle(problem?: Error): void {
    for (const settle of this.#waiting.splice(0)) settle(problem);
  }
}

export async function openTerminal(context: ViewContext): Promise<LiveTerminal> {
  const options = await sessionOptions(context);
  context.signal.throwIfAborted();
  return new LiveTerminal(context, options);
}
