import { counted } from '@greenroom/demo';
import type { Script } from '@greenroom/script';

export const inputCountOf = ({ groups }: Script): number => groups.filter(({ kind }) => kind === 'input').length;

/** Says how far a replay got, since someone who takes it for undone will run it again and do the work twice. */
export function describeSent(sent: number, script: Script): string {
  const total = inputCountOf(script);
  if (sent === 0) return 'Nothing was sent.';
  if (sent === total) return 'Every input was sent. Running it again does the work a second time.';
  return `The host got ${sent} of ${counted(total, 'input')}. Check what it has done before you run it again.`;
}
