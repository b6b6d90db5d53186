import { CODE } from './screen/cell.ts';
import { partScreen } from './screen/hidden-text.ts';
import { sessionOf } from './terminal.ts';
import type { Terminal } from './terminal.ts';

/** Whether the host has written this text into hidden fields, in any letter case. `Terminal.save` would include it. */
export function hostHidesText(terminal: Terminal, text: string): boolean {
  const { screen, profile } = sessionOf(terminal).device;
  const hidden = partScreen(screen).hostText.map(([, cell]) => profile.codePage.decode(cell & CODE));
  return hidden.join('').toUpperCase().includes(text.toUpperCase());
}
