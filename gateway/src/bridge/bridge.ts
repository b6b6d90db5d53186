import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import type { DetailedPeerCertificate } from 'node:tls';
import type { ClientMessage, ConnectedMessage, Handover, NoticeMessage } from '@greenroom/gateway-client/protocol';
import { explainSocketError, openHostSocket } from '@greenroom/host-socket';
import { switchesSetFor } from '../hosts.ts';
import type { Host } from '../hosts.ts';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';
import { CloseCode } from './client.ts';
import type { Client, ClientListener } from './client.ts';
import { HostWriter } from './host-writer.ts';
import { Notices } from './notices.ts';
import type { ResumeRequest, ResumeState } from './resume.ts';
import { TelnetWatch } from './telnet-watch.ts';
import { TimingMarks } from './timing-marks.ts';

/** With this much waiting for the host to connect, the client is no longer read. */
const EARLY_BYTES = 16 * 1024;
/** A client is told how much has arrived at least this often, so that it can discard its copy. */
const ACK_BYTES = 256 * 1024;

export interface ConnectOptions {
  readonly connectTimeoutMs?: number;
  readonly log?: Log;
}

/** Logs on over a new socket, and leaves it paused. Rejects with `Refused`. The signal says that the client has left. */
export type LogOn = (socket: Socket, signal: AbortSignal) => Promise<Handover>;

/** The events of one connection to a host, which may outlast several WebSockets. */
interface BridgeListener {
  /** The host has accepted the connection. */
  opened(): void;
  gotLu(): void;
  /** The host's side has ended, or was never reached. This is called exactly once. */
  closed(cause: string): void;
  /** Both sides have ended, and no bytes are held for either. This is called exactly once, after `closed`. */
  finished(): void;
}

/** Moves bytes between one host and one client at a time, never reading either faster than the other takes them. */
export class Bridge implements ClientListener {
  bytesFromHost = 0;
  /** Absent while the bridge is held for a resume, and once the client has left. */
  client?: Client;
  /** Only where the client can resume. */
  resumeState?: ResumeState<Bridge>;
  /** The client is told of it as it connects or resumes. */
  profile?: ConnectedMessage['profile'];
  /** Why the host could not be reached, or its connection broke. */
  failure?: { readonly cause: string; readonly message: string; readonly detail?: string };
  readonly telnet: TelnetWatch;
  readonly #listener: BridgeListener;
  readonly #stallMs: number;
  /** While it is 'closing', the host is still taking the client's last bytes. */
  #hostState: 'open' | 'closing' | 'closed' = 'open';
  /** The client has left for good. */
  #isClientGone = false;
  /** Only while bytes are relayed. */
  #host?: Socket;
  #writer?: HostWriter;
  #timingMarks?: TimingMarks;
  #tls: ConnectedMessage['tls'];
  #attempt?: AbortController;
  #earlyInput?: Buffer[];
  #earlyBytes = 0;
  #logsOn = false;
  #bytesFromClient = 0;
  #acknowledged = 0;
  #holdTimer?: NodeJS.Timeout;
  #notices?: Notices;
  /** Why the host is gone. It is kept with the host's last bytes until a client has had them. */
  #ending?: [code: number, cause: string, message: string];

  /** `stallMs` is how long a host may take none of the client's last bytes. */
  constructor(client: Client, listener: BridgeListener, stallMs: number) {
    this.telnet = new TelnetWatch(listener.gotLu);
    this.#listener = listener;
    this.#stallMs = stallMs;
    this.#attach(client);
  }

  /** The host is connected, or being connected. */
  get hasHost(): boolean {
    return this.#hostState === 'open';
  }

  get isRelaying(): boolean {
    return this.#host !== undefined;
  }

  /** Those that have left the gateway. */
  get bytesToHost(): number {
    return this.#writer?.bytesSent ?? 0;
  }

  /** Once it is closed, whether the host may lack some of what the client sent. */
  get isIncomplete(): boolean {
    return this.#writer?.isIncomplete ?? this.#earlyBytes > 0;
  }

  hostCertificate(): DetailedPeerCertificate | undefined {
    return this.#host instanceof TLSSocket ? this.#host.getPeerCertificate(true) : undefined;
  }

  /** While `logOn` runs, the client gets none of the host's bytes, and the client's own bytes wait. */
  async connect(target: Host, { connectTimeoutMs, log }: ConnectOptions, logOn?: LogOn): Promise<void> {
    const { name, host, port, tls } = target;
    const label = `"${name}"`;
    const fail = (original: unknown): void => {
      const { cause, message, detail } =
        original instanceof Refused
          ? { ...original, message: original.message, detail: undefined }
          : explainSocketError(original, label);
      log?.warn({ host: name, cause, detail }, message);
      this.failure = { cause, message, detail };
      this.end(CloseCode.badGateway, cause, message);
    };

    let socket: Socket | undefined;
    let handover: Handover | undefined;
    this.#logsOn = logOn !== undefined;
    const attempt = (this.#attempt = new AbortController());
    try {
      socket = await openHostSocket({ host, port, tls, label, signal: attempt.signal, timeoutMs: connectTimeoutMs });
      if (logOn) handover = await logOn(socket, attempt.signal);
      attempt.signal.throwIfAborted();
    } catch (error) {
      socket?.destroy();
      if (!attempt.signal.aborted) fail(error);
      return;
    } finally {
      this.#attempt = undefined;
    }

    socket.on('error', (error) => {
      if (!this.#host) return;
      // A socket that was paused still holds what came before the error.
      for (let rest = socket.read(); rest; rest = socket.read()) this.#fromHost(rest);
      fail(error);
    });
    const ended = (): void => {
      if (this.#host) this.end(CloseCode.normal, 'host-closed', `The host ${label} closed the connection.`);
    };
    socket.on('end', ended);
    this.#relay(socket, { handover, switches: switchesSetFor(target) });
    if (this.#isClientGone) this.#releaseHost('client-closed');
    else if (!socket.readable) ended();
  }

  /** Replaces the client. The old socket may still look open, such as after a laptop has slept. */
  resume(client: Client, { key, received }: ResumeRequest): void {
    const state = this.resumeState!;
    this.#detach()?.socket.terminate();
    this.#attach(client);
    state.backlog.acknowledge(received);
    const resume = state.renewKey(key);
    client.send({
      type: 'resumed',
      profile: this.profile,
      tls: this.#tls,
      resume,
      received: this.#bytesFromClient,
      parcel: state.hiddenState,
    });
    if (received < this.bytesFromHost) client.socket.send(state.backlog.bytes);
    this.#notices?.repeatRecent();
    this.#sendNotices();
    if (this.#ending) client.close(...this.#ending);
    else if (this.#host?.writableNeedDrain) client.socket.pause();
    this.#readHostIfReady();
  }

  /** Closes the host's side. A client that is away is told why when it resumes. */
  end(code: number, cause: string, message: string): void {
    this.#ending = [code, cause, message];
    this.#releaseHost(cause);
    this.client?.close(code, cause, message);
  }

  /** A client that is away, behind or not yet connected gets the notice later. */
  notify(notice: NoticeMessage): void {
    (this.#notices ??= new Notices()).add(notice);
    this.#sendNotices();
  }

  changeProfile(profile: ConnectedMessage['profile']): void {
    this.profile = profile;
    if (this.#host) this.client?.send({ type: 'profile', profile });
  }

  /** Tells the client why, after all that the host has sent, and closes both sides for good. */
  close(code: number, cause: string, message: string): void {
    this.client?.close(code, cause, message);
    this.#finish(cause);
  }

  /** After `close`, stops waiting for the host to take the last bytes. */
  destroy(): void {
    this.#writer?.destroy();
  }

  onClientBytes(bytes: Buffer): void {
    if (this.#host) {
      this.#bytesFromClient += bytes.length;
      this.#toHost(bytes);
      if (this.resumeState && this.#bytesFromClient - this.#acknowledged >= ACK_BYTES) this.#acknowledge();
    } else if (this.#attempt && bytes.length > 0) {
      (this.#earlyInput ??= []).push(bytes);
      this.#earlyBytes += bytes.length;
      if (this.#earlyBytes >= EARLY_BYTES) this.client?.socket.pause();
    }
  }

  onClientMessage(message: Partial<ClientMessage>): void {
    if (message.type === 'active') this.telnet.activeAt = performance.now();
    const state = this.resumeState;
    if (!state?.hasKey) return;
    if (message.type === 'leave') {
      state.leave(typeof message.parcel === 'string' ? message.parcel : undefined, message.needsSignIn === true);
      this.client?.socket.terminate();
      this.#holdForResume(state);
    } else if (message.type === 'ack' && state.backlog.covers(message.received)) {
      state.confirm();
      state.backlog.acknowledge(message.received);
      this.#acknowledge();
      this.#readHostIfReady();
    }
  }

  onClientDrained(): void {
    this.#sendNotices();
    this.#readHostIfReady();
  }

  onClientClosed(code?: number): void {
    const state = this.resumeState;
    if (code === undefined) return this.#finish('client-error');
    const isDeliberate = code === CloseCode.normal || code === CloseCode.none || code === this.#ending?.[0];
    // What a client sends before a clean close is delivered, even if the host has yet to answer.
    if (isDeliberate && this.#attempt && this.#earlyInput && !this.#logsOn) return this.#releaseClient();
    if (isDeliberate || !state?.hasKey) return this.#finish('client-closed');
    this.#holdForResume(state);
  }

  #relay(host: Socket, details: Pick<ConnectedMessage, 'handover' | 'switches'>): void {
    this.#host = host;
    this.#writer = new HostWriter(host);
    this.#timingMarks = new TimingMarks(this.#writer);
    if (details.handover) this.telnet.takeOver(details.handover.lu);
    this.#listener.opened();
    if (host instanceof TLSSocket) this.#tls = { protocol: host.getProtocol() ?? '', cipher: host.getCipher().name };
    this.client?.send({
      type: 'connected',
      profile: this.profile,
      tls: this.#tls,
      resume: this.resumeState?.renewKey(),
      ...details,
    });
    this.#sendNotices();

    host.on('data', (data) => this.#fromHost(data)).resume();
    host.on('drain', () => this.client?.socket.resume());
    this.client?.socket.resume();
    for (const bytes of this.#earlyInput ?? []) this.onClientBytes(bytes);
    this.#earlyInput = undefined;
  }

  #toHost(bytes: Buffer): void {
    try {
      const { telnet } = this;
      const passed = telnet.skipFromClient(bytes) ? bytes : this.#timingMarks!.fromClient(telnet.fromClient(bytes));
      if (!this.#writer!.write(passed)) this.client?.socket.pause();
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      this.end(CloseCode.policy, error.cause, error.message);
    }
  }

  #fromHost(bytes: Buffer): void {
    if (!this.#host) return;
    this.bytesFromHost += bytes.length;
    if (!this.telnet.skipFromHost(bytes)) {
      this.#timingMarks!.fromHost(bytes);
      this.telnet.fromHost(bytes);
    }
    this.resumeState?.backlog.add(bytes);
    this.client?.socket.send(bytes);
    if (this.#mustPauseHost) this.#host.pause();
  }

  get #mustPauseHost(): boolean | undefined {
    return this.client?.isBehind || this.resumeState?.backlog.isFull;
  }

  #readHostIfReady(): void {
    if (!this.#mustPauseHost) this.#host?.resume();
  }

  #sendNotices(): void {
    if (!this.#writer || !this.client || this.client.isBehind) return;
    for (const notice of this.#notices?.takeUnsent() ?? []) this.client.send(notice);
  }

  #acknowledge(): void {
    this.#acknowledged = this.#bytesFromClient;
    this.client?.acknowledge(this.#acknowledged);
  }

  #attach(client: Client): void {
    this.client = client;
    client.listener = this;
  }

  #detach(): Client | undefined {
    const { client } = this;
    clearTimeout(this.#holdTimer);
    if (client) client.listener = undefined;
    this.client = undefined;
    return client;
  }

  #holdForResume(state: ResumeState<Bridge>): void {
    this.#detach();
    this.#holdTimer = setTimeout(() => this.#finish('not-resumed'), state.holdSeconds * 1000);
    this.#readHostIfReady();
  }

  #finish(cause: string): void {
    this.#releaseHost(cause);
    this.#releaseClient();
  }

  #releaseClient(): void {
    if (this.#isClientGone) return;
    this.#isClientGone = true;
    this.#detach();
    this.resumeState?.cancel();
    if (this.#hostState === 'closed') this.#listener.finished();
  }

  #releaseHost(cause: string): void {
    if (this.#hostState !== 'open') return;
    this.#hostState = 'closing';
    this.#attempt?.abort();
    this.#timingMarks?.stop();
    this.#host = undefined;
    const closed = (): void => {
      this.#hostState = 'closed';
      this.#listener.closed(cause);
      if (this.#isClientGone) this.#listener.finished();
    };
    if (this.#writer) this.#writer.end(this.#stallMs, closed);
    else closed();
  }
}
