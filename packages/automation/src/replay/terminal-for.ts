import type { Script } from '@greenroom/script';
import { MODEL_SIZES } from '@greenroom/tn3270';

/** The model of the largest screen, or else its size as `62x160`, and the first code page that is named. */
export function terminalFor(scripts: readonly Script[]): { model: string; codePage?: string } {
  let { rows, columns } = MODEL_SIZES[2];
  for (const group of scripts.flatMap(({ groups }) => groups)) {
    if (group.kind === 'input') continue;
    const { screen } = group.read();
    [rows, columns] = [Math.max(rows, screen.rows), Math.max(columns, screen.columns)];
  }
  const model = Object.entries(MODEL_SIZES).find(([, size]) => size.rows === rows && size.columns === columns)?.[0];
  return { model: model ?? `${rows}x${columns}`, codePage: scripts.find(({ codePage }) => codePage)?.codePage };
}
