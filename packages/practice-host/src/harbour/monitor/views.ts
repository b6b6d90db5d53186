import { Form } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Panel } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { timeText } from '../format.ts';
import type { ScreenContext } from '../context.ts';

const FIRST_ROW = 6;
const VIEW_ROWS = 12;
const BAR_WIDTH = 40;
const USUAL_UPDATE_SECONDS = 15;
const MAX_UPDATE_SECONDS = 999;

/** Made-up loads, which follow the clock so that each update differs. */
function loadLines(time: Date): string[] {
  return ['Processor', 'Memory', 'Disks', 'Network'].map((name, index) => {
    const percent = Math.round(50 + 35 * Math.sin(time.getTime() / 20_000 + index * 1.7));
    return `${name.padEnd(20)}${String(percent).padStart(4)}%  ${'#'.repeat((percent * BAR_WIDTH) / 100)}`;
  });
}

const count = (name: string, number: number): string => `${name.padEnd(20)}${String(number).padStart(4)}`;

const VIEWS: Record<string, (context: ScreenContext) => string[]> = {
  EZM390: () => [
    'SCR OVERVIEW   Loads, users and urgent messages',
    'SCR USERS      Who is signed on, and where',
    `ASU seconds    Update the screen by itself, every ${USUAL_UPDATE_SECONDS} seconds if you give none`,
    'ASU OFF        Stop that',
  ],
  OVERVIEW: ({ now, users, operations }) => [
    ...loadLines(now()),
    '',
    count('Users signed on', users.size),
    count('Urgent messages', operations.waiting.length),
  ],
  USERS: ({ users }) => [...users].slice(0, VIEW_ROWS).map(([lu, user]) => `${user.padEnd(10)}at ${lu}`),
};

/** One window that shows a view at a time. Enter alone brings it up to date. */
export function viewScreen(context: ScreenContext): Screen {
  const { dialog, now } = context;
  const form = new Form({ command: { row: 20, column: 15, length: 60 } });
  let view = 'EZM390';
  let updateSeconds = 0;
  let timer: NodeJS.Timeout | undefined;

  function drawView(panel: Panel): void {
    const updating = updateSeconds ? `ASU: every ${updateSeconds} s` : 'ASU: off';
    panel.line(4, `Screen ${view.padEnd(12)}As of ${timeText(now())}     ${updating}`, Style.title);
    const lines = VIEWS[view](context);
    for (let row = 0; row < VIEW_ROWS; row++) panel.line(FIRST_ROW + row, lines[row] ?? '', Style.value);
  }

  function updateEvery(seconds: number): void {
    clearInterval(timer);
    updateSeconds = seconds;
    if (seconds) timer = setInterval(() => dialog.update(screen, drawView, false), seconds * 1000);
  }

  /** Returns an error message if it cannot run the command. */
  function run(command: string): string | undefined {
    const [verb, operand] = command.split(/ +/);
    if (verb === 'SCR') {
      if (!Object.hasOwn(VIEWS, operand)) return `HS702E The screens are ${Object.keys(VIEWS).join(', ')}.`;
      view = operand;
    } else if (verb === 'ASU') {
      const seconds = operand === 'OFF' ? 0 : Number(operand ?? USUAL_UPDATE_SECONDS);
      const isValid = Number.isInteger(seconds) && seconds >= 0 && seconds <= MAX_UPDATE_SECONDS;
      if (!isValid) return `HS703E ASU takes up to ${MAX_UPDATE_SECONDS} seconds, or OFF.`;
      updateEvery(seconds);
    } else if (verb) return 'HS704E The commands are SCR and ASU.';
    return undefined;
  }

  function enter(): void {
    const fault = run(form.values.command);
    if (fault) dialog.reject(form, 'command', fault);
    else form.reset();
  }

  const screen: Screen = {
    id: 'MON20',
    title: 'SYSTEM MONITOR',
    form,
    actions: { Enter: { run: enter } },
    draw(panel) {
      drawView(panel);
      panel.label(20, 2, 'Command ===>', Style.label);
    },
    close: () => clearInterval(timer),
  };
  return screen;
}
