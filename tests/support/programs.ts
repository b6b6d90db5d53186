import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path of an outside program. Debian keeps servers such as nginx in /usr/sbin, which is not on a user's PATH. */
export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter).filter(Boolean), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find(isExecutable);
}

/**
 * Whether tests that need these programs must skip, which it says on standard error. CI installs every program, so
 * there a missing one throws. With Playwright: `test.skip(lacksProgram('hercules'))`.
 */
export function lacksProgram(programs: string | string[], tests = 'tests'): boolean {
  const missing = [programs].flat().filter((name) => !findProgram(name));
  if (missing.length === 0) return false;
  const reason = `${missing.join(' and ')} not installed`;
  if (process.env.CI) throw new Error(`CI may not skip ${tests}: ${reason}.`);
  process.stderr.write(`Skipping ${tests}: ${reason}.\n`);
  return true;
}
