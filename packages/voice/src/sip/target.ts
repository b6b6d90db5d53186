import type { Address } from '@greenroom/host-socket';
import { Grammar, URI } from 'sip.js/lib/core/index.js';
import type { Pbx } from '../line.ts';

const PROTOCOLS = ['UDP', 'TCP', 'TLS'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

/** Where a call goes, and as whom. */
export interface Target extends Address {
  protocol: Protocol;
  from: URI;
  to: URI;
  authUser: string;
}

const DEFAULT_USER = 'greenroom';
const NUMBER = /^\+?[0-9*#A-D]+$/;
/** A name goes into headers, both bare and in quotes. */
const ACCOUNT = /^[^\p{Cc}\s"\\%:<>]+$/u;

/** Checks all that will go into a header. No error repeats the URI, which might hold a password. */
export function readTarget(pbx: Pbx, number: string): Target {
  const uri = Grammar.URIParse(pbx.uri.trim());
  if (!uri || (uri.port !== undefined && (uri.port < 1 || uri.port > 65_535))) {
    throw new Error('The PBX is not a SIP URI. Write it as sip:pbx.example.com:5060;transport=tcp.');
  }
  if (/^[^:]*:[^@:]*:[^@]*@/.test(pbx.uri)) throw new Error('The URI of the PBX may not hold a password.');

  const secure = uri.scheme === 'sips';
  const named = uri.getParam('transport')?.toUpperCase() ?? (secure ? 'TLS' : 'UDP');
  const protocol = PROTOCOLS.find((name) => name === (secure && named === 'TCP' ? 'TLS' : named));
  if (!protocol) throw new Error('The transport of the PBX must be udp, tcp or tls.');
  if (secure && protocol !== 'TLS') throw new Error('A sips: URI means TLS, and cannot have transport=udp.');

  const user = pbx.user ?? (uri.user || DEFAULT_USER);
  const authUser = pbx.authUser ?? user;
  if (!ACCOUNT.test(user) || !ACCOUNT.test(authUser)) {
    throw new Error('A SIP user name cannot be empty, or hold a blank or any of " \\ % : < >.');
  }
  const domain = pbx.domain === undefined ? uri : Grammar.URIParse(`sip:${pbx.domain}`);
  if (!domain || pbx.domain?.includes('@')) throw new Error('The SIP domain is not a host name.');
  if (!NUMBER.test(number)) throw new Error('A number to dial holds only 0-9, *, # and A-D, perhaps after a +.');

  const to = new URI('sip', number, domain.host, domain.port);
  if (protocol !== 'UDP') to.setParam('transport', protocol.toLowerCase());
  if (uri.getParam('user') === 'phone') to.setParam('user', 'phone');
  return {
    host: uri.host.replace(/^\[|\]$/g, ''),
    port: uri.port ?? (protocol === 'TLS' ? 5061 : 5060),
    protocol,
    from: new URI('sip', user, domain.host),
    to,
    authUser,
  };
}
