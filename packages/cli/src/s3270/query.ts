import { CODE_PAGES } from '@greenroom/codepages/catalog';
import { Tn3270eFunction } from '@greenroom/tn3270/wire';
import manifest from '../../../../package.json' with { type: 'json' };
import { findByName } from './action.ts';
import type { Emulator } from './emulator.ts';
import { PREFIXES } from './target.ts';

type Query = (emulator: Emulator) => string;

const FUNCTION_NAMES: Readonly<Record<number, string>> = {
  [Tn3270eFunction.bindImage]: 'BIND-IMAGE',
  [Tn3270eFunction.responses]: 'RESPONSES',
  [Tn3270eFunction.sysreq]: 'SYSREQ',
  [Tn3270eFunction.contentionResolution]: 'CONTENTION-RESOLUTION',
};

function connectionState({ session, isOnline }: Emulator): string {
  const { mode, link } = session;
  if (!link) return isOnline ? 'tcp-pending' : 'not-connected';
  if (mode === 'negotiating') return 'telnet-pending';
  if (mode === '3270') return link.tn3270e ? 'connected-tn3270e' : 'connected-3270';
  if (mode !== 'line') return mode === 'unbound' ? 'connected-unbound' : 'connected-sscp';
  if (link.tn3270e) return 'connected-e-nvt';
  return link.negotiation.hostEchoes ? 'connected-nvt-charmode' : 'connected-nvt';
}

const codePageName = (name: string): string => (/^\d/.test(name) ? `cp${name}` : name);

function codePage({ session }: Emulator): string {
  const { name, cgcsgid, doubleByte } = session.device.profile.codePage;
  const identifiers = (id: number, prefix: string): string =>
    `${prefix}gcsgid ${id >>> 16} ${prefix}cpgid ${id & 0xffff}`;
  const single = `${codePageName(name)} ${doubleByte ? 'dbcs' : 'sbcs'} ${identifiers(cgcsgid, '')}`;
  return doubleByte ? `${single} ${identifiers(doubleByte.cgcsgid, 'dbcs-')}` : single;
}

function tls({ socket, target }: Emulator): string {
  if (!socket) return '';
  const settings = target?.socket.tls;
  return settings ? `secure host-${settings.verify ? 'verified' : 'unverified'}` : 'not secure';
}

function clockTime(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}

function cursor({ session }: Emulator, origin: number): [row: number, column: number] {
  const { screen } = session.device;
  return [Math.floor(screen.cursor / screen.columns) + origin, (screen.cursor % screen.columns) + origin];
}

const QUERIES: Readonly<Record<string, Query>> = {
  BindPluName: ({ session }) => (session.mode === '3270' && session.status.application) || '',
  CodePage: codePage,
  CodePages: () =>
    CODE_PAGES.map(({ name, doubleByte, aliases }) =>
      [codePageName(name), doubleByte ? 'dbcs' : 'sbcs', ...aliases].join(' '),
    ).join('\n'),
  ConnectTime: ({ socket, connectedAt }) => (socket ? clockTime(performance.now() - connectedAt) : ''),
  ConnectionState: connectionState,
  Cursor: (emulator) => cursor(emulator, 0).join(' '),
  Cursor1: (emulator) => `row ${cursor(emulator, 1).join(' column ')} offset ${emulator.session.device.screen.cursor}`,
  Formatted: ({ session }) => (session.device.screen.formatted ? 'formatted' : 'unformatted'),
  Host: ({ socket, target }) => (socket && target ? `host ${target.socket.host} ${target.socket.port}` : ''),
  KeyboardLock: ({ hostHasKeyboard }) => String(hostHasKeyboard),
  LocalEncoding: ({ encoding }) => encoding.name,
  LuName: ({ session }) => session.status.lu ?? '',
  Model: ({ options }) => `IBM-${options.color ? 3279 : 3278}-${options.model}-E`,
  Prefixes: () => PREFIXES,
  Proxy: () => '',
  ScreenCurSize: ({ session: { device } }) => `${device.screen.rows} ${device.screen.columns}`,
  ScreenMaxSize: ({ session: { device } }) => `${device.profile.size.rows} ${device.profile.size.columns}`,
  ScreenSizeCurrent: ({ session: { device } }) => `rows ${device.screen.rows} columns ${device.screen.columns}`,
  ScreenSizeMax: ({ session: { device } }) => `rows ${device.profile.size.rows} columns ${device.profile.size.columns}`,
  ScreenTraceFile: ({ screenTrace }) => screenTrace?.file ?? '',
  Ssl: tls,
  TerminalName: ({ session }) => session.identity.terminalType,
  Tls: tls,
  TlsProvider: () => `OpenSSL ${process.versions.openssl}`,
  Tn3270eOptions: ({ session }) =>
    (session.link?.negotiation.functions ?? []).map((code) => FUNCTION_NAMES[code]).join(' '),
  TraceFile: ({ trace }) => trace.file ?? '',
  Version: () => `greenroom ${manifest.version}`,
};

export function query(emulator: Emulator, [wanted]: readonly string[]): string[] {
  if (wanted === undefined)
    return Object.entries(QUERIES).map(([name, answer]) =>
      `${name}: ${answer(emulator).replace(/^.*\n.*/s, '...')}`.trim(),
    );
  const name = findByName(Object.keys(QUERIES), wanted);
  if (!name || name === 'ambiguous') throw new Error(`Query: ${name ? 'Ambiguous' : 'Unknown'} parameter`);
  return QUERIES[name](emulator).split('\n');
}
