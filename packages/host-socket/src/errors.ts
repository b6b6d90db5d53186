/** For each cause: what happened, then the next step. */
const SENTENCES = {
  refused: (host) => `The connection to ${host} was refused. Check that the host is up and that the port is right.`,
  'no-such-name': (host) => `The address of ${host} could not be looked up. Check its spelling, and the DNS or VPN.`,
  unreachable: (host) => `There is no network route to ${host}. Check the address, and the VPN or firewall.`,
  timeout: (host) =>
    `There was no answer from ${host} in time. Check that the host is up and that no firewall is in the way.`,
  reset: (host) => `The connection to ${host} was cut, by the host or by a firewall. Connect again.`,
  'not-tls': (host) =>
    `The port of ${host} does not speak TLS. Use the host's TLS port, or set STARTTLS or no TLS for it.`,
  'no-start-tls': (host) =>
    `STARTTLS is required, but ${host} did not offer it, so the connection was given up. ` +
    `Check the port, or whether the host expects TLS from the first byte.`,
  'untrusted-certificate': (host) =>
    `The certificate of ${host} is not signed by a trusted authority. ` +
    `If your site has a private CA, give its certificate as the CA in this host's TLS settings.`,
  'wrong-name': (host) =>
    `The certificate of ${host} was issued for another name. ` +
    `Connect by that name, or give it as the expected name in this host's TLS settings.`,
  'expired-certificate': (host) => `The certificate of ${host} has expired. Ask the host's administrator to renew it.`,
  'early-certificate': (host) =>
    `The certificate of ${host} is not valid yet. Check the clock of the machine that connects to it.`,
  'weak-certificate': (host) =>
    `The certificate of ${host} has a weak signature, such as SHA-1, or a key that is too short. ` +
    `Ask the host's administrator for a new one, or set "ciphers" to DEFAULT:@SECLEVEL=0 in this host's TLS settings.`,
  'old-tls-version': (host) =>
    `The TLS version of ${host} is older than allowed. ` +
    `Ask the host's administrator for a newer one, or lower the lowest version in this host's TLS settings.`,
  'client-certificate-wanted': (host) =>
    `A client certificate is needed to connect to ${host}. Give one, and its key, in this host's TLS settings.`,
  'client-certificate-refused': (host) =>
    `The client certificate was refused by ${host}. Check that it is still valid and that the host trusts its CA.`,
  'tls-handshake': (host) =>
    `No TLS connection could be agreed with ${host}. ` +
    `Check that the port speaks TLS, and the ciphers, lowest version and client certificate in this host's TLS settings.`,
  'tls-settings': (host) =>
    `The TLS settings for ${host} cannot be used. ` +
    `Check that the ciphers are OpenSSL names, and that the client certificate and its key are PEM and belong together.`,
  failed: (host) => `The connection to ${host} failed. Connect again, and check the network if it goes on failing.`,
} satisfies Record<string, (host: string) => string>;

type HostSocketCause = keyof typeof SENTENCES;

/** Codes of the operating system, Node and OpenSSL. The first match counts. */
const CODES: [RegExp, HostSocketCause][] = [
  [/^ECONNREFUSED$/, 'refused'],
  [/^(ENOTFOUND|EAI_\w+)$/, 'no-such-name'],
  [/^(EHOSTUNREACH|EHOSTDOWN|ENETUNREACH|ENETDOWN|EADDRNOTAVAIL)$/, 'unreachable'],
  [/^ETIMEDOUT$/, 'timeout'],
  [/^(ECONNRESET|ECONNABORTED|EPIPE)$/, 'reset'],
  [/^ERR_TLS_CERT_ALTNAME_INVALID$/, 'wrong-name'],
  [/^CERT_HAS_EXPIRED$/, 'expired-certificate'],
  [/^CERT_NOT_YET_VALID$/, 'early-certificate'],
  [/(MD|DIGEST_ALGORITHM|CERTIFICATE_KEY)_TOO_WEAK|(EE|CA)_KEY_TOO_SMALL/, 'weak-certificate'],
  [/^(UNABLE_TO_(GET_ISSUER|VERIFY)|CERT_|INVALID_(CA|PURPOSE))|SELF_SIGNED/, 'untrusted-certificate'],
  [/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/, 'not-tls'],
  [/UNSUPPORTED_PROTOCOL|ALERT_PROTOCOL_VERSION|UNSAFE_LEGACY_RENEGOTIATION/, 'old-tls-version'],
  [/ALERT_CERTIFICATE_REQUIRED/, 'client-certificate-wanted'],
  [/ALERT_(UNKNOWN_CA|\w*CERTIFICATE|ACCESS_DENIED)/, 'client-certificate-refused'],
  [/^(ERR_SSL_|EPROTO)/, 'tls-handshake'],
];

/** A connection that failed. `cause` is for programs, and `message` for people. */
export class HostSocketError extends Error {
  override readonly name = 'HostSocketError';
  override readonly cause: HostSocketCause;
  /** The system's own message, for a log. Unlike ours, it may reveal the host's address. */
  readonly detail?: string;

  constructor(cause: HostSocketCause, label: string, original?: unknown) {
    super(SENTENCES[cause](label));
    this.cause = cause;
    if (original instanceof Error) this.detail = original.message.trim() || undefined;
  }
}

/** OpenSSL's reason is in the code of a failed read, but only in the message of a failed write or a newer check. */
function codeOf(error: unknown): string {
  const { code = '', message = '' } = (error ?? {}) as NodeJS.ErrnoException;
  return code === 'EPROTO' || code === 'UNSPECIFIED' ? `${code}_${message.toUpperCase().replaceAll(' ', '_')}` : code;
}

/**
 * Puts any error of a host's socket into plain words, with `label` as the host's name. Use it on the errors of an open
 * socket too: under TLS 1.3, a host asks for a missing client certificate only after the handshake.
 */
export function explainSocketError(error: unknown, label = 'the host'): HostSocketError {
  if (error instanceof HostSocketError) return error;
  const code = codeOf(error);
  return new HostSocketError(CODES.find(([pattern]) => pattern.test(code))?.[1] ?? 'failed', label, error);
}
