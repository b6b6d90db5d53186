import { loadCodePage } from '@greenroom/codepages';
import type { HostInfo } from '@greenroom/gateway-client';
import { lusIn } from '@greenroom/profile/settings';
import { isSendableName, switchesOf } from '@greenroom/tn3270';
import type { HostSwitches, Model, TerminalOptions } from '@greenroom/tn3270';
import { Problem } from '../../ui/problem.ts';

const TITLE = 'The link has a bad option';

function modelOf(text: string): Model {
  if (/^[2-5]$/.test(text)) return Number(text) as Model;
  throw new Problem(TITLE, `There is no model “${text}”. Use 2, 3, 4 or 5.`);
}

function lusOf(text: string): string[] {
  const names = lusIn(text);
  if (names) return names;
  throw new Problem(TITLE, `“${text}” is not an LU name. Give one such as TERM0001, or several with commas between.`);
}

/** Where the rules limit the LUs, a choice outside them is dropped. The gateway names its own when the terminal connects. */
function lusFor({ lu, onlyTheseLus }: HostInfo, chosen?: string[]): TerminalOptions['lu'] {
  return onlyTheseLus ? chosen?.filter((name) => [lu].flat().includes(name.toUpperCase())) : (chosen ?? lu);
}

/** Undefined for any text but on, off, true and false. */
export const flagIn = (text: string): boolean | undefined =>
  /^(on|true)$/i.test(text) || (/^(off|false)$/i.test(text) ? false : undefined);

function switchesIn(overrides: URLSearchParams): HostSwitches {
  function read<Value>(name: string, parse: (text: string) => Value | undefined, fix: string): Value | undefined {
    const text = overrides.get(name)?.trim();
    const value = text ? parse(text) : undefined;
    if (text && value === undefined) throw new Problem(TITLE, `${name} cannot be “${text}”. ${fix}`);
    return value;
  }
  const name = (option: string): string | undefined =>
    read(option, (text) => (isSendableName(text) ? text : undefined), 'Use ASCII, without blanks.');
  const flag = (option: string): boolean | undefined => read(option, flagIn, 'Use on or off.');
  return {
    terminalType: name('terminaltype'),
    deviceName: name('devicename'),
    contentionResolution: flag('contentionresolution'),
    unlockOnBind: flag('unlockonbind'),
    reportBackground: flag('reportbackground'),
  };
}

/** A host's defaults, with the options of a link over them. Those are the settings' names in lower case. */
export async function terminalOptions(host: HostInfo, overrides: URLSearchParams): Promise<TerminalOptions> {
  const model = overrides.get('model');
  const lu = overrides.get('lu');
  const codePage = overrides.get('codepage') || host.codePage;
  return {
    ...switchesOf(switchesIn(overrides), host),
    model: model ? modelOf(model) : host.model,
    lu: lusFor(host, lu ? lusOf(lu) : undefined),
    codePage: codePage ? await loadCodePage(codePage) : undefined,
  };
}
