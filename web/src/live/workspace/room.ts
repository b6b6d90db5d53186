import { preferences } from '../../data/preferences.svelte.ts';
import type { Box } from '../../screen/grid.ts';

/** In pixels: about what the toolbar, the operator area, the keypad and the margins take. */
const AROUND = { height: 124, width: 24, keypadBeside: 340, keypadBelow: 84 };

/** The part of the window that a terminal's screen will have. */
export function roomForScreen(): Box {
  const [width, height] = [innerWidth - AROUND.width, innerHeight - AROUND.height];
  if (!preferences.keypad) return { width, height };
  const isBeside = innerWidth / innerHeight > (innerWidth < 1100 ? 1.85 : 1.2);
  return isBeside ? { width: width - AROUND.keypadBeside, height } : { width, height: height - AROUND.keypadBelow };
}
