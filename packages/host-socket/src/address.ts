import { isIPv6 } from 'node:net';

export interface Address {
  /** A name or an IP address, without brackets. */
  readonly host: string;
  readonly port: number;
}

const TELNET_PORT = 23;
const ADDRESS = /^(?:\[(?<ipv6>[^\]]+)\]|(?<name>[\p{L}\p{N}_.-]+))(?::(?<port>[^:/]*))?$/u;

/** Node's own test takes tens of milliseconds to compile, so it runs only for text with two colons. */
const isBareIPv6 = (text: string): boolean => /:.*:/.test(text) && isIPv6(text);

/** Reads `HOST`, `HOST:PORT` or `[IPV6]:PORT`. The port is 23 where none is given. */
export function parseAddress(text: string): Address {
  const trimmed = text.trim();
  if (isBareIPv6(trimmed)) return { host: trimmed, port: TELNET_PORT };

  const { ipv6, name, port = String(TELNET_PORT) } = ADDRESS.exec(trimmed)?.groups ?? {};
  if (!name && !(ipv6 && isIPv6(ipv6))) {
    throw new Error(`${JSON.stringify(text)} is not an address. Write HOST:PORT, or [ADDRESS]:PORT for IPv6.`);
  }
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 0xffff) {
    throw new Error(`${JSON.stringify(text)} has no valid port. Write a number from 1 to 65535 after the colon.`);
  }
  return { host: name ?? ipv6, port: Number(port) };
}

export function formatAddress({ host, port }: Address): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
