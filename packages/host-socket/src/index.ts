export { formatAddress, parseAddress } from './address.ts';
export type { Address } from './address.ts';
export { explainSocketError } from './errors.ts';
export { readAuthorities, readCertificates, readSmallFile } from './files.ts';
export { openHostSocket } from './open.ts';
export type { HostSocketOptions } from './open.ts';
export { acceptStartTls, START_TLS_OFFER } from './start-tls.ts';
export { checkTlsSettings, TLS_VERSIONS } from './tls.ts';
export type { TlsSettings } from './tls.ts';
