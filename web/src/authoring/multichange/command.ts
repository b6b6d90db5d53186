/** The `greenroom multichange` command that does what the page does. */

export type Shell = 'posix' | 'powershell';

export interface CommandOptions {
  readonly control: string;
  readonly input: string;
  readonly output: string;
  /** File names in the input folder. */
  readonly members: readonly string[];
}

function quoted(word: string, shell: Shell): string {
  if (/^[a-z_./][\w./-]*$/i.test(word)) return word;
  // PowerShell takes curled quotes for straight ones.
  return `'${shell === 'posix' ? word.replaceAll("'", "'\\''") : word.replace(/['‘’‚‛]/g, '$&$&')}'`;
}

export function commandOf({ control, input, output, members }: CommandOptions, shell: Shell): string {
  const path = (name: string): string => quoted(name.startsWith('-') ? `./${name}` : name, shell);
  return [
    `greenroom multichange ${path(control)} ${path(input)} --out ${path(output)}`,
    ...members.map((member) => `--member ${quoted(member, shell)}`),
    ...(input === output ? ['--replace'] : []),
  ].join(' ');
}
