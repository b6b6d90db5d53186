import { describe } from 'vitest';
import { lacksProgram } from './programs.ts';

/** A vitest suite that needs outside programs. Its body runs even when it skips, so start them in hooks or tests. */
export function describeWith(programs: string | string[], name: string, body: () => void): void {
  describe.skipIf(lacksProgram(programs, `"${name}"`))(name, body);
}
