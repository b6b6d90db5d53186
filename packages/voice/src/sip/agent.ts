import { randomBytes } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { formatAddress } from '@greenroom/host-socket';
import { DigestAuthentication, IncomingResponseMessage, URI, UserAgentCore } from 'sip.js/lib/core/index.js';
import type { Link } from './link.ts';
import { silentLog } from './messages.ts';
import type { Message } from './messages.ts';
import type { Target } from './target.ts';

/** How long the PBX has to confirm a CANCEL or a BYE. Over UDP, that is four tries. */
export const CONFIRM_MS = 4000;

/** The SIP stack for one call, joined to its link. */
export class Agent {
  readonly core: UserAgentCore;
  /** For an INVITE, and for the 200 that answers one. */
  readonly headers: readonly string[];
  /** Whether the stack answers challenges by itself. It would answer only one, so the first INVITE does its own. */
  answersChallenges = false;
  readonly #password?: string;
  #closed = false;

  readonly target: Target;
  readonly link: Link;

  constructor(target: Target, link: Link, password?: string) {
    this.target = target;
    this.link = link;
    this.#password = password;
    const { host, port } = link.local;
    const uri = new URI('sip', target.from.user ?? '', isIPv6(host) ? `[${host}]` : host, port);
    uri.setParam('transport', target.protocol.toLowerCase());
    const contact = `<${uri.toString()}>`;
    this.headers = [`Contact: ${contact}`, 'Allow: INVITE, ACK, CANCEL, BYE, OPTIONS, INFO'];
    const transport = {
      protocol: target.protocol,
      send: async (text: string): Promise<void> => {
        // The stack writes this header even when it is empty, which some PBXs refuse.
        if (!this.#closed) link.send(text.replace('\r\nSupported: \r\n', '\r\n'));
      },
    };
    this.core = new UserAgentCore({
      aor: target.from,
      contact: { uri, pubGruu: undefined, tempGruu: undefined, toString: () => contact },
      displayName: '',
      loggerFactory: silentLog,
      hackViaTcp: false,
      routeSet: [],
      sipjsId: randomBytes(8).toString('hex'),
      supportedOptionTags: [],
      supportedOptionTagsResponse: [],
      userAgentHeaderFieldValue: 'Greenroom',
      viaForceRport: true,
      viaHost: formatAddress(link.local),
      authenticationFactory: () => (this.answersChallenges ? this.digest() : undefined),
      transportAccessor: () => transport,
    });
    link.onMessage = (message) => this.receive(message);
  }

  /** Undefined without a password. */
  digest(): DigestAuthentication | undefined {
    if (this.#password === undefined) return undefined;
    return new DigestAuthentication(silentLog, undefined, this.target.authUser, this.#password);
  }

  receive(message: Message): void {
    try {
      if (message instanceof IncomingResponseMessage) this.core.receiveIncomingResponseFromTransport(message);
      else this.core.receiveIncomingRequestFromTransport(message);
    } catch {
      // The stack throws on a message that makes no sense where it comes. Like one that does not parse, it is dropped.
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.link.onMessage = this.link.onFailure = undefined;
    this.core.dispose();
    await this.link.close();
  }
}
