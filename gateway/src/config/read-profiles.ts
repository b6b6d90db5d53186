import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { readSmallFile } from '@greenroom/host-socket';
import { changesOf } from '@greenroom/profile/keymap';
import type { Changes } from '@greenroom/profile/keymap';
import { readKeymap } from '@greenroom/profile/keymap-file';
import { PRESETS } from '@greenroom/profile/presets';
import type { CentralProfile, Macro, ProfilePart } from '../access/profiles.ts';
import type { Load } from './files.ts';
import type { PartEntry, ProfileEntry } from './profile-schema.ts';

/** It is the same on every replica, and tells users nothing of the gateway's folders. */
const idOf = (source: string): string => createHash('sha256').update(source).digest('hex').slice(0, 16);

function keymapOf(source: string, key: string, load: Load): Changes {
  const presets = Object.keys(PRESETS);
  const preset = presets.find((name) => name.toLowerCase() === source.toLowerCase());
  if (preset) return changesOf(PRESETS[preset]);
  return load(key, source, (path) => {
    try {
      return changesOf(readKeymap(readSmallFile(path)));
    } catch (cause) {
      const fix = `Give a file that the Keyboard dialog has exported, or one of "${presets.join('", "')}".`;
      throw /^Line \d/.test((cause as Error).message) ? cause : new Error(`${(cause as Error).message} ${fix}`);
    }
  });
}

function macroOf(source: string | { demo: string }, key: string, load: Load): Macro {
  if (typeof source === 'object') return { id: idOf(`demo ${source.demo}`), key, name: source.demo };
  return { id: idOf(`file ${source}`), key, name: basename(source), bytes: load(key, source, readSmallFile) };
}

function partOf({ keymap, settings, macros }: PartEntry, key: string, load: Load): ProfilePart {
  return {
    settings,
    keymap: keymap === undefined ? undefined : keymapOf(keymap, `${key}.keymap`, load),
    macros: macros?.map((source, index) => macroOf(source, `${key}.macros[${index}]`, load)),
  };
}

/** Reads the files that the profiles name. Scripts are checked later, since their code pages load on demand. */
export const profilesOf = (entries: readonly ProfileEntry[], load: Load): CentralProfile[] =>
  entries.map(({ defaults, locked, ...rest }, index) => ({
    ...rest,
    defaults: defaults && partOf(defaults, `profiles[${index}].defaults`, load),
    locked: locked && partOf(locked, `profiles[${index}].locked`, load),
  }));
