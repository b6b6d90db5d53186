import type { TerminalPage } from './terminal-page.ts';

export const PASSWORD = 'tide4table';

/** From the practice host's first screen to its menu. */
export async function signOn(terminal: TerminalPage): Promise<void> {
  await terminal.ready('SIGN ON');
  await terminal.submit('DEMO', PASSWORD);
  await terminal.ready('MAIN MENU');
}

/** From the menu to the confirmation of 12 of ROPE-12 for customer 1001. */
export async function enterOrder(terminal: TerminalPage): Promise<void> {
  await terminal.submit('1');
  await terminal.ready('ORDER ENTRY');
  await terminal.submit('1001', 'ROPE-12', '12');
  await terminal.ready(/Order \d+ is confirmed/);
}
