import type { Screen } from './screen.ts';
import { Style } from './panel.ts';

const COMMON_KEYS = [
  ['F3', 'Leave the task that you are in.'],
  ['F12', 'Go back one screen.'],
  ['Clear', 'Draw the screen again, without what you have just typed.'],
  ['Attn', 'Break off and go to the main menu.'],
];

export function helpScreen(subject: Screen, back: () => void): Screen {
  return {
    id: 'HLP01',
    title: `HELP: ${subject.title}`,
    actions: { Enter: { run: back }, PF3: { label: 'Exit', run: back } },
    draw(panel) {
      panel.lines(4, 2, subject.help ?? []);
      panel.label(16, 2, 'Keys on every screen', Style.heading);
      COMMON_KEYS.forEach(([key, meaning], index) => {
        panel.label(17 + index, 4, key, Style.title).label(17 + index, 12, meaning, Style.label);
      });
    },
  };
}
