/** Reads the Telnet subnegotiations in which a client asks for an LU, and a host assigns one. */
import { EnvironmentWord, TelnetOption, TerminalTypeVerb, Tn3270eWord } from '@greenroom/tn3270/wire';

export interface LuRequest {
  /** To 'associate' is to ask for the printer of that terminal. A 'device' name comes beside the request for an LU. */
  readonly kind: 'connect' | 'associate' | 'device';
  /** Undefined leaves the choice to the host. */
  readonly name?: string;
  readonly isPrinter?: boolean;
}

/** RFC 1408, which NEW-ENVIRON replaced. */
const OLD_ENVIRON = 36;
const { associate, connect, deviceType, is, request } = Tn3270eWord;

const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

/** A type with control characters or an @ could name a second LU to a host that reads it differently, so it names none. */
function requestOf(kind: LuRequest['kind'], type: string, name?: string): LuRequest {
  return { kind, name: /^[!-?A-~]+$/.test(type) ? name || undefined : undefined, isPrinter: /^IBM-3287/i.test(type) };
}

/** RFC 4777, section 4. Each is taken up to the next variable, with any stray VALUE in it. */
function deviceNamesIn(list: Uint8Array): LuRequest[] {
  const { variable, value, escape, userVariable } = EnvironmentWord;
  const text = textOf(list.filter((byte) => byte !== escape).map((byte) => (byte === userVariable ? variable : byte)));
  const prefix = `DEVNAME${String.fromCharCode(value)}`;
  return text
    .split(String.fromCharCode(variable))
    .filter((entry) => entry.toUpperCase().startsWith(prefix) && entry.length > prefix.length)
    .map((entry) => ({ kind: 'device', name: entry.slice(prefix.length) }));
}

export function luRequestsIn(option: number, data: Uint8Array): LuRequest[] {
  if (option === TelnetOption.newEnviron || option === OLD_ENVIRON) return deviceNamesIn(data.subarray(1));
  if (option === TelnetOption.terminalType && data[0] !== TerminalTypeVerb.send) {
    // RFC 1646 puts the name after the type.
    const [type, ...name] = textOf(data.subarray(1)).split('@');
    return [requestOf('connect', type, name.join('@'))];
  }
  if (option !== TelnetOption.tn3270e || data[0] !== deviceType) return [];
  const operands = data.subarray(2);
  const at = data[1] === request ? operands.findIndex((byte) => byte === connect || byte === associate) : -1;
  if (at < 0) return [requestOf('connect', textOf(operands))];
  const kind = operands[at] === connect ? 'connect' : 'associate';
  return [requestOf(kind, textOf(operands.subarray(0, at)), textOf(operands.subarray(at + 1)))];
}

/** RFC 2355, section 7.1.4. The name differs from the one that was asked for where that was a pool's. */
export function assignedLuIn(option: number, data: Uint8Array): string | undefined {
  if (option !== TelnetOption.tn3270e || data[0] !== deviceType || data[1] !== is) return undefined;
  const at = data.indexOf(connect, 2);
  return at < 0 ? undefined : textOf(data.subarray(at + 1));
}
