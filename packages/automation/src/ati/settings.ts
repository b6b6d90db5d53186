import { MODEL_SIZES } from '@greenroom/tn3270';
import type { Model, ScreenSize, TerminalOptions } from '@greenroom/tn3270';
import type { SessionTarget } from './platform.ts';
import { flagOf, wholeNumberOf } from './values.ts';

/** The variables that describe the next new session. They start from the environment, and new programs inherit them. */
export const SESSION_VARIABLES = [
  'SESSION_HOST',
  'SESSION_PORT',
  'SESSION_SSL',
  'SESSION_SSL_VERIFY',
  'SESSION_STARTTLS',
  'SESSION_CA_FILE',
  'SESSION_CERT_FILE',
  'SESSION_KEY_FILE',
  'SESSION_TOKEN',
  'SESSION_PS_SIZE',
  'SESSION_CODE_PAGE',
  'SESSION_LU_NAME',
  'SESSION_TN_ENHANCED',
  'SESSION_DEVICE_TYPE',
  'SESSION_DEVICE_NAME',
  'SESSION_CONTENTION_RESOLUTION',
  'SESSION_UNLOCK_ON_BIND',
  'SESSION_REPORT_BACKGROUND',
] as const;
type SessionVariable = (typeof SESSION_VARIABLES)[number];

export interface SessionSettings {
  readonly target: SessionTarget;
  readonly terminal: TerminalOptions;
  readonly codePage: string;
}

/** IBM Host On-Demand's numbers for the sizes beyond the four models. */
// prettier-ignore
const NUMBERED_SIZES: Readonly<Record<number, string>> = {
  6: '24x132', 7: '36x80', 8: '36x132', 9: '48x80', 10: '48x132', 11: '72x80', 12: '72x132',
  13: '144x80', 15: '25x80', 16: '25x132', 17: '62x160', 18: '26x80', 19: '26x132',
};

function shapeOf(text: string): { model: Model } | { dynamicSize: ScreenSize } {
  if (Object.hasOwn(MODEL_SIZES, text)) return { model: Number(text) as Model };
  const [, rows, columns] = (/^(\d+)\s*x\s*(\d+)$/i.exec(NUMBERED_SIZES[Number(text)] ?? text) ?? []).map(Number);
  if (rows === undefined) {
    throw new RangeError(
      `SESSION_PS_SIZE cannot be ${JSON.stringify(text)}. Give a model from 2 to 5, or ROWSxCOLUMNS.`,
    );
  }
  const model = Object.entries(MODEL_SIZES).find(([, size]) => size.rows === rows && size.columns === columns);
  return model ? { model: Number(model[0]) as Model } : { dynamicSize: { rows, columns } };
}

function portOf(text: string): number {
  const port = wholeNumberOf('SESSION_PORT', text);
  if (port < 1 || port > 0xffff) throw new RangeError(`SESSION_PORT cannot be ${port}. Give one from 1 to 65535.`);
  return port;
}

/** tnz's values `cert` and `hostname` both turn on full verification. */
function verifyOf(text: string): boolean {
  return /^(cert|hostname)$/i.test(text) || (!/^none$/i.test(text) && flagOf('SESSION_SSL_VERIFY', text));
}

/** Throws a RangeError that names the variable. An empty one counts as not set. */
export function settingsOf(
  variable: (name: string) => string | undefined,
  { plain, verifycert }: { plain: boolean; verifycert?: boolean },
): SessionSettings {
  const text = (name: SessionVariable): string | undefined => variable(name)?.trim() || undefined;
  const read = <Value>(name: SessionVariable, parse: (text: string) => Value): Value | undefined => {
    const given = text(name);
    return given === undefined ? undefined : parse(given);
  };
  const flag = (name: SessionVariable): boolean | undefined => read(name, (given) => flagOf(name, given));
  const shape: TerminalOptions = plain
    ? { color: false, terminalType: 'IBM-3278-2' }
    : { ...read('SESSION_PS_SIZE', shapeOf), terminalType: text('SESSION_DEVICE_TYPE') };
  return {
    target: {
      host: text('SESSION_HOST') ?? '127.0.0.1',
      port: read('SESSION_PORT', portOf),
      tls: flag('SESSION_SSL'),
      startTls: flag('SESSION_STARTTLS') ?? false,
      verify: verifycert ?? read('SESSION_SSL_VERIFY', verifyOf) ?? true,
      caFile: text('SESSION_CA_FILE'),
      certFile: text('SESSION_CERT_FILE'),
      keyFile: text('SESSION_KEY_FILE'),
      token: text('SESSION_TOKEN'),
    },
    terminal: {
      ...shape,
      lu: text('SESSION_LU_NAME')?.split(','),
      tn3270e: flag('SESSION_TN_ENHANCED'),
      deviceName: text('SESSION_DEVICE_NAME'),
      contentionResolution: flag('SESSION_CONTENTION_RESOLUTION'),
      unlockOnBind: flag('SESSION_UNLOCK_ON_BIND'),
      reportBackground: flag('SESSION_REPORT_BACKGROUND'),
    },
    codePage: text('SESSION_CODE_PAGE') ?? '037',
  };
}
