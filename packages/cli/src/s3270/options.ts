import { readResource, readSessionFile, setResource } from './resources.ts';
import type { Resources } from './resources.ts';
import { SETTING_NAMES } from './settings.ts';

/** The resource that each option sets. */
const VALUE_OPTIONS: Readonly<Record<string, string>> = {
  '-model': 'model',
  '-oversize': 'oversize',
  '-codepage': 'codePage',
  '-charset': 'codePage',
  '-tn': 'termName',
  '-devname': 'devName',
  '-port': 'port',
  '-connecttimeout': 'connectTimeout',
  '-cafile': 'caFile',
  '-cadir': 'caDir',
  '-certfile': 'certFile',
  '-chainfile': 'chainFile',
  '-keyfile': 'keyFile',
  '-keypasswd': 'keyPasswd',
  '-accepthostname': 'acceptHostname',
  '-scriptport': 'scriptPort',
  '-tracefile': 'traceFile',
  '-tracefilesize': 'traceFileSize',
};

const FLAG_OPTIONS: Readonly<Record<string, readonly [resource: string, value: string]>> = {
  '-utf8': ['utf8', 'true'],
  '-nvt': ['nvtMode', 'true'],
  '-script': ['scripted', 'true'],
  '-verifycert': ['verifyHostCert', 'true'],
  '-noverifycert': ['verifyHostCert', 'false'],
  '-scriptportonce': ['scriptPortOnce', 'true'],
  '-trace': ['trace', 'true'],
};

const SETTABLE = [
  ...SETTING_NAMES,
  ...Object.values(VALUE_OPTIONS),
  'nvtMode',
  'screenTraceFile',
  'utf8',
  'x3270Quirks',
];

/** `-xrm` takes any name, since it may be meant for another x3270 program. A name after `-set` is meant for this one. */
function settable(name: string): string {
  if (SETTABLE.some((known) => known.toLowerCase() === name.toLowerCase())) return name;
  throw new Error(`There is no setting ${name}. The action Set() lists the settings.`);
}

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
    else if (Object.hasOwn(VALUE_OPTIONS, arg)) set(VALUE_OPTIONS[arg], value());
    else if (Object.hasOwn(FLAG_OPTIONS, arg)) set(...FLAG_OPTIONS[arg]);
    else if (arg === '-clear') set(settable(value()), 'false');
    else if (arg === '-set') {
      const [name, ...setting] = value().split('=');
      set(settable(name), setting.join('=') || 'true');
    } else if (arg !== '-xrm') throw new Error(`Unknown option ${arg}. "greenroom s3270 --help" lists the options.`);
    else if (!readResource(resources, value())) throw new Error(`Write -xrm 's3270.NAME: VALUE'.`);
  }
  if (operands.length > 2) throw new Error('Name one host. Put quotes around an option value that has blanks.');
  if (/\.w?s3270$/i.test(operands[0] ?? '')) return new Map([...readSessionFile(operands[0]), ...resources]);
  if (operands.length > 0) set('hostname', operands.join(':'));
  return resources;
}
