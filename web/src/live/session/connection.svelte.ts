import { GatewayConnection } from '@greenroom/gateway-client';
import type { Closure, ConnectedMessage, ConnectionOptions, Handover, ResumedMessage } from '@greenroom/gateway-client';
import type { Profile } from '@greenroom/profile';
import type { Terminal } from '@greenroom/tn3270';
import { Emitter } from '@greenroom/tn3270/emitter';
import { sessionOf } from '@greenroom/tn3270/internal';
import { Problem } from '../../ui/problem.ts';
import type { LinkStatus } from '../model/terminal-model.svelte.ts';
import { withFateOfKey } from './delivery-notices.ts';
import { HostDiagnosis } from './diagnosis.ts';
import { ENDED_BY_ADMINISTRATOR, GatewayNotice } from './gateway-notice.ts';
import { LinkMonitor } from './link-monitor.ts';
import { keepAwake } from './keep-awake.ts';
import { restoreAfterReload, saveForReload, storeForReload, takeStored } from './reload.ts';
import type { StoredTerminal } from './reload.ts';

export interface TerminalConnectionOptions extends ConnectionOptions {
  /** Names this terminal in the browser tab's storage, so that `connect` resumes its connection after a reload. */
  readonly storageKey?: string;
}

interface ConnectionEvents {
  connecting(isAfterReload: boolean): void;
  /** A connection that is not new was resumed after a reload, or handed over by the server. */
  opened(isNew: boolean, handover?: Handover): void;
  /** Without a cause, the operator or the page ended it. */
  closed(cause?: string): void;
  /** What the operator should know of a connection that works. */
  notice(notice: Problem): void;
  /** The same, where it still holds after the operator has gone on working. */
  announcement(announcement: Problem): void;
  /** The gateway gives it as the connection opens or resumes, and when it has changed. */
  profile(profile?: Profile): void;
  /** That announcement no longer holds. */
  outdated(announcement: Problem): void;
}

function stopAnnouncement(seconds: number): Problem {
  const time = new Date(Date.now() + seconds * 1000).toLocaleTimeString();
  return new GatewayNotice(
    `The gateway stops at ${time}`,
    'Finish what you are doing and sign off. Then connect again.',
  );
}

/** Connects one terminal to its host, as often as it is asked to, and keeps the connection through a reload. */
export class TerminalConnection extends Emitter<ConnectionEvents> implements LinkStatus {
  state = $state<LinkStatus['state']>('closed');
  resuming = $state(false);
  interrupted = $state(false);
  waitingKey = $state.raw<LinkStatus['waitingKey']>();
  tls = $state.raw<LinkStatus['tls']>();
  /** Why the link closed, or what is odd about a host that is still connected. */
  problem = $state.raw<Problem>();
  /** What an administrator wrote, if they ended the last connection. */
  endingMessage = $state<string>();
  /** Takes a notice to everyone. A page with several terminals sets this, to show it once. */
  showBroadcast = (notice: GatewayNotice): void => {
    if (!this.#shownIds.includes(notice.id)) this.emit('announcement', notice);
    this.#shownIds.push(notice.id);
  };
  /** Asked as the page unloads. Where it gives false, the connection ends with the page. */
  mayOutlastPage = (): boolean => true;
  /** Asked where the connection from before a reload has ended. Where it gives false, no new one is made. */
  mayStartAfresh = (): boolean => true;

  readonly #terminal: Terminal;
  readonly #options: TerminalConnectionOptions;
  readonly #shownIds: GatewayNotice['id'][] = [];
  #gateway?: GatewayConnection;
  #monitor?: LinkMonitor;
  #diagnosis?: HostDiagnosis;
  /** What the page before the reload stored, until the gateway has answered for it. */
  #stored?: StoredTerminal;
  #pageEvents?: AbortController;
  #idleWarning?: Problem;

  constructor(terminal: Terminal, options: TerminalConnectionOptions) {
    super();
    this.#terminal = terminal;
    this.#options = options;
    const { delivery } = sessionOf(terminal);
    terminal.on('change', () => {
      this.interrupted = delivery.isInterrupted;
      this.waitingKey = delivery.waitingKey;
      if (!delivery.isInterrupted) this.resuming = false;
    });
  }

  /** Whether a reload at this moment would find the connection again. */
  get outlastsReload(): boolean {
    return this.state === 'open' && !this.interrupted && this.#monitor !== undefined && this.mayOutlastPage();
  }

  /** After a reload, this resumes the connection that the page had before. */
  connect(): void {
    const { storageKey } = this.#options;
    this.#open(storageKey === undefined ? undefined : takeStored(storageKey));
  }

  /** The gateway cannot see typing that has not been sent, and would take the session for idle. */
  noteActivity(): void {
    this.#gateway?.noteActivity();
    if (this.#idleWarning) this.emit('outdated', this.#idleWarning);
    this.#idleWarning = undefined;
  }

  /** Frees the LU. */
  disconnect(): void {
    this.#close();
    this.problem = undefined;
    this.emit('closed');
  }

  #open(stored?: StoredTerminal): void {
    this.#close();
    this.problem = undefined;
    this.state = 'connecting';
    this.#stored = stored;
    this.#followPage();
    this.emit('connecting', stored !== undefined);
    const diagnosis = (this.#diagnosis = new HostDiagnosis(this.#terminal, (problem) => (this.problem = problem)));
    const gateway = (this.#gateway = new GatewayConnection(this.#options, stored?.bookmark));
    gateway.on('connected', (message) => this.#attach(gateway, diagnosis, message));
    gateway.on('received', (bytes) => {
      this.#terminal.receive(bytes);
      if (diagnosis.failure) this.#end({ cause: 'failure', message: '' });
      else diagnosis.update();
    });
    gateway.on('profile', (profile) => this.emit('profile', profile));
    gateway.on('draining', (seconds) => this.emit('announcement', stopAnnouncement(seconds)));
    gateway.on('notice', ({ cause, title, message, id }) => {
      const announcement = new GatewayNotice(title, message, id);
      if (id) return this.showBroadcast(announcement);
      if (cause === 'idle') this.#idleWarning = announcement;
      this.emit('announcement', announcement);
    });
    gateway.on('closed', (closure) => {
      if (this.#stored && closure.cause.startsWith('resume-') && this.mayStartAfresh())
        this.#startAfresh(closure.message);
      else this.#end(closure);
    });
  }

  #attach(gateway: GatewayConnection, diagnosis: HostDiagnosis, message?: ConnectedMessage | ResumedMessage): void {
    const stored = this.#stored;
    const resumed = message?.type === 'resumed' ? message : undefined;
    const handover = message?.type === 'connected' ? message.handover : undefined;
    let notice: Problem | undefined;
    this.#stored = undefined;
    try {
      if (message?.type === 'connected') this.#askFor(message.switches?.lu);
      if (stored && resumed) notice = restoreAfterReload(this.#terminal, gateway, stored, resumed);
      else if (handover) this.#terminal.restore(handover, gateway);
      else this.#terminal.attach(gateway);
    } catch (error) {
      const reason = (error as Error).message;
      // A new connection would log on and fail in the same way, without end.
      if (handover) return this.#end({ cause: 'bad-handover', message: `${reason} Reload the page.` });
      return this.#startAfresh(reason);
    }
    const isNew = !resumed && !handover;
    this.state = 'open';
    this.tls = message?.tls;
    if (message?.resume) this.#monitor = new LinkMonitor(sessionOf(this.#terminal), gateway);
    gateway.on('resuming', (isResuming) => (this.resuming ||= isResuming));
    diagnosis.begin(isNew);
    if (notice) this.emit('notice', notice);
    this.emit('opened', isNew, handover);
  }

  /** The operator may have turned `unlockOnBind` on since the terminal was made, and that must stay. */
  #askFor(lu?: string | string[]): void {
    const session = sessionOf(this.#terminal);
    const { unlockOnBind } = session;
    session.setSwitches({ lu });
    session.unlockOnBind = unlockOnBind;
  }

  #startAfresh(reason: string): void {
    this.#open();
    this.emit('notice', new Problem('This is a new session', `The one before the reload has ended. ${reason}`));
  }

  #followPage(): void {
    const { signal } = (this.#pageEvents = new AbortController());
    const check = (): void => this.#gateway?.check();
    addEventListener('online', check, { signal });
    addEventListener('offline', () => this.#monitor?.suspect(), { signal });
    document.addEventListener('visibilitychange', () => document.hidden || check(), { signal });
    addEventListener('pagehide', () => this.#leavePage(), { signal });
    keepAwake(signal);
  }

  #leavePage(): void {
    const { storageKey } = this.#options;
    const gateway = this.#gateway;
    if (storageKey !== undefined && gateway && this.mayOutlastPage()) {
      if (this.#stored) gateway.leave();
      storeForReload(storageKey, this.state === 'open' ? saveForReload(this.#terminal, gateway) : this.#stored);
    }
    this.#close();
    // The browser may keep this very page, and show it again at Back.
    const { signal } = (this.#pageEvents = new AbortController());
    addEventListener('pageshow', () => this.connect(), { signal });
  }

  #end(closure: Closure): void {
    const diagnosis = this.#diagnosis!;
    const { waitingKey } = this;
    // First, because the engine reports a record that was cut off only when it is detached.
    this.#close();
    this.problem = withFateOfKey(diagnosis.explain(closure), waitingKey);
    this.endingMessage = closure.cause === ENDED_BY_ADMINISTRATOR ? this.problem.message : undefined;
    this.emit('closed', closure.cause);
  }

  #close(): void {
    this.#pageEvents?.abort();
    this.#monitor?.stop();
    this.#gateway?.close();
    if (this.state === 'open') this.#terminal.detach();
    this.#diagnosis?.stop();
    this.#gateway = this.#monitor = this.#diagnosis = this.#stored = this.tls = undefined;
    this.endingMessage = undefined;
    this.resuming = false;
    this.state = 'closed';
  }
}
