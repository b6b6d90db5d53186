import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const OPENING = 'Greenroom contains code and fonts from these packages, each under the licence that follows its name.';
const RULE = '='.repeat(80);

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^(licen[cs]e|copying)/i.test(each));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  return `${RULE}\n${name} ${version}\n${RULE}\n\n${readFileSync(join(folder, file), 'utf8').trim()}`;
}

/** The licences of the packages that these modules come from. */
export function licensesOf(moduleIds: Iterable<string>): string {
  const folders = new Set([...moduleIds].flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/')) ?? []));
  return `${[OPENING, ...[...folders].sort().map(noticeOf)].join('\n\n')}\n`;
}

/** Writes one file with the licences of the packages in all environments. Vite's own option writes one for each. */
export function licenses(file: string): Plugin {
  const moduleIds: string[] = [];
  return {
    name: 'licenses',
    sharedDuringBuild: true,
    writeBundle(): void {
      moduleIds.push(...this.getModuleIds());
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, licensesOf(moduleIds));
    },
  };
}
