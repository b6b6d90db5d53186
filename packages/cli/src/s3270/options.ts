import { readFileSync } from 'node:fs';

/** s3270's settings by their resource names, in lower case. Options, `-xrm` and session files all set these. */
export type Resources = Map<string, string>;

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
  '-certfile': ['certFile', 'FILE'],
  '-keyfile': ['keyFile', 'FILE'],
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

/** Returns false for a line that is no resource. Those of the other x3270 programs count, as scripts share them. */
function setResource(resources: Resources, line: string): boolean {
  const match = /^\s*(?:\w*3270)?[.*](\w+)\s*:\s*(.*?)\s*$/.exec(line);
  if (match) resources.set(match[1].toLowerCase().replace(/^charset$/, 'codepage'), match[2]);
  return match !== null;
}

function readSessionFile(path: string): Resources {
  const bytes = readFileSync(path);
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  const resources: Resources = new Map();
  text.split(/\r\n?|\n/).forEach((line, index) => {
    // eslint-disable-next-line no-control-regex -- old editors end a file with Ctrl-Z
    if (/^\s*([!#]|\x1a?$)/.test(line) || setResource(resources, line)) return;
    throw new Error(`${path}, line ${index + 1}: write a setting as "s3270.NAME: VALUE".`);
  });
  return resources;
}

export function parseOptions(args: readonly string[]): Resources {
  const resources: Resources = new Map();
  const set = (name: string, value: string): unknown => resources.set(name.toLowerCase(), value);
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
    else if (!setResource(resources, value())) throw new Error(`Write -xrm 's3270.NAME: VALUE'.`);
  }
  if (operands.length > 2) throw new Error(`Name one host, not ${operands.join(' ')}.`);
  if (/\.w?s3270$/.test(operands[0] ?? '')) return new Map([...readSessionFile(operands[0]), ...resources]);
  if (operands.length > 0) set('hostname', operands.join(':'));
  return resources;
}
