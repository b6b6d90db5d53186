import type { Component } from 'svelte';
import type { Session } from '../../../live/session/session.svelte.ts';

export interface TerminalDialog {
  readonly label: string;
  load(): Promise<{ default: Component<{ session: Session; onclose: () => void }> }>;
}

/** The dialogs in a terminal's More menu. Each loads when it is first opened. */
export const TERMINAL_DIALOGS: readonly TerminalDialog[] = [
  { label: 'Keyboard', load: () => import('../../../input/keymap/KeymapDialog.svelte') },
  { label: 'Printer', load: () => import('../../../live/printer/PrinterDialog.svelte') },
  { label: 'Transfer a file', load: () => import('../../../live/transfer/TransferDialog.svelte') },
  { label: 'Run a macro', load: () => import('../../../live/macro/MacroDialog.svelte') },
];
