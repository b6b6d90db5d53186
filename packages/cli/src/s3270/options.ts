import { readResource, readSessionFile, setResource } from './resources.ts';
import type { Resources } from './resources.ts';

/** The resource that each option sets, and what its value is called in the help. */
const VALUE_OPTIONS: Readonly<Record<string, readonly [resource: string, value: string]>> = {
  '-model': ['model', '[3278-|3279-]N'],
  '-oversize': ['oversize', 'COLUMNSxROWS'],
  '-codepage': ['codePage', 'NAME'],
  '-charset': ['codePage', 'NAME'],
  '-tn': ['termName', 'TYPE'],
  '-port': ['port', 'N'],
  '-connecttimeout': ['connectTimeout', 'SECONDS'],
  '-cafile': ['caFile', 'FILE'],
  '-cadir': ['caDir', 'FOLDER'],
  '-certfile': ['certFile', 'FILE'],
  '-chainfile': ['chainFile', 'FILE'],
  '-keyfile': ['keyFile', 'FILE'],
  '-keypasswd': ['keyPasswd', 'file:FILE|string:TEXT'],
  '-accepthostname': ['acceptHostname', 'NAME'],
  '-scriptport': ['scriptPort', 'N'],
  '-tracefile': ['traceFile', 'FILE'],
  '-tracefilesize': ['traceFileSize', 'N'],
};

const FLAG_OPTIONS: Readonly<Record<string, readonly [resource: string, value: string]>> = {
  '-utf8': ['utf8', 'true'],
  '-script': ['scripted', 'true'],
  '-verifycert': ['verifyHostCert', 'true'],
  '-noverifycert': ['verifyHostCert', 'false'],
  '-scriptportonce': ['scriptPortOnce', 'true'],
  '-trace': ['trace', 'true'],
};

export const USAGE = [
  'Usage: greenroom s3270 [options] [[L:][LU@]HOST[:PORT] | FILE.s3270]',
  'Reads one line of actions at a time from standard input. See docs/s3270.md.',
  '',
  ...Object.entries(VALUE_OPTIONS).map(([option, [, value]]) => `  ${option} ${value}`),
  ...Object.keys(FLAG_OPTIONS).map((option) => `  ${option}`),
  '  -set TOGGLE, -clear TOGGLE',
  "  -xrm 's3270.RESOURCE: VALUE'",
].join('\n');

export function parseOptions(args: readonly string[]): Resources {
  const resources: Resources = new Map();
  const set = (name: string, value: string): void => setResource(resources, name, value);
  const operands: string[] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const value = (): string => {
      if (rest.length === 0) throw new Error(`${arg} needs a value.`);
      return rest.shift()!;
    };
    if (!arg.startsWith('-')) operands.push(arg);
    else if (Object.hasOwn(VALUE_OPTIONS, arg)) set(VALUE_OPTIONS[arg][0], value());
    else if (Object.hasOwn(FLAG_OPTIONS, arg)) set(...FLAG_OPTIONS[arg]);
    else if (arg === '-clear') set(value(), 'false');
    else if (arg === '-set') {
      const [name, ...setting] = value().split('=');
      set(name, setting.join('=') || 'true');
    } else if (arg !== '-xrm') throw new Error(`Unknown option ${arg}. "greenroom s3270 --help" lists the options.`);
    else if (!readResource(resources, value())) throw new Error(`Write -xrm 's3270.NAME: VALUE'.`);
  }
  if (operands.length > 2) throw new Error('Name one host. Put quotes around an option value that has blanks.');
  if (/\.w?s3270$/i.test(operands[0] ?? '')) return new Map([...readSessionFile(operands[0]), ...resources]);
  if (operands.length > 0) set('hostname', operands.join(':'));
  return resources;
}
