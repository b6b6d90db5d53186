/** The scripts that profiles offer as macros: checking them, and sending them to those who may run them. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { assertIsNotForeign, decodeScript, readScript } from '@greenroom/script';
import type { CurrentSettings, GatewaySettings } from '../current-settings.ts';
import type { Route } from '../http/route.ts';
import { readBytes } from '../library/files.ts';
import type { Library } from '../library/library.ts';
import { EXTENSION } from '../library/names.ts';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';
import { macrosOf, profilesOn } from '../access/profiles.ts';
import type { Macro } from '../access/profiles.ts';

interface MacroOptions {
  readonly library?: Library;
  readonly bundledFolder: string;
  readonly configFile?: string;
  readonly log?: Log;
}

/** A demo is read at each use, so that its newest revision runs. */
async function bytesOf({ name, bytes }: Macro, options: MacroOptions): Promise<Uint8Array | undefined> {
  const { library, bundledFolder } = options;
  if (bytes || !library) return bytes;
  const script = await library.openScript(name);
  if (script) return readBytes(script.file, 0, script.size).finally(() => script.file.close());
  return (await library.bundledNames()).includes(name) ? readFile(join(bundledFolder, name + EXTENSION)) : undefined;
}

async function titleOf(macro: Macro, options: MacroOptions): Promise<string | undefined> {
  const file = macro.name;
  const bytes = await bytesOf(macro, options);
  if (!bytes) throw new Error(`The library has no demo named "${file}". Use the name that its link has.`);
  const text = await decodeScript(bytes, { file });
  assertIsNotForeign(text, file);
  const { title, groups } = await readScript(text, { file });
  if (groups.some(({ kind }) => kind === 'input')) return title?.slice(0, 200);
  throw new Error(`${file} has no <INPUT> group, so it would type nothing. Give a script that was recorded.`);
}

/** Gives each macro its title. Rejects for a faulty file. A demo is only logged, since any publisher can delete one. */
export async function checkMacros({ profiles = [] }: GatewaySettings, options: MacroOptions): Promise<void> {
  for (const macro of profiles.flatMap(({ defaults, locked }) =>
    [defaults?.macros ?? [], locked?.macros ?? []].flat(),
  )) {
    try {
      macro.title = await titleOf(macro, options);
    } catch (cause) {
      const detail = [options.configFile, macro.key, (cause as Error).message].filter(Boolean).join(': ');
      if (macro.bytes) throw new Error(detail, { cause });
      options.log?.warn({ detail }, 'A macro of a profile cannot be run.');
    }
  }
}

/** A profile's macro needs no right to read the library. */
export const macroRoute = (current: CurrentSettings, options: MacroOptions): Route => ({
  path: /^\/api\/macros\/(.*)$/,
  async handle(call, response): Promise<void> {
    const [host, id] = call.name.split('/');
    const { identity, rights } = await call.caller();
    if (!rights.mayReach(host)) throw rights.refusal('reach this host');
    const macro = macrosOf(profilesOn(host, identity, current.settings.profiles)).find((one) => one.id === id);
    if (!macro) throw new Refused(404, 'Your profile has no such macro on this host. Ask your administrator.');
    const bytes = await bytesOf(macro, options);
    if (!bytes) throw new Refused(404, `The library has no demo named “${macro.name}”. Tell your administrator.`);
    response.writeHead(200, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store' }).end(bytes);
  },
});
