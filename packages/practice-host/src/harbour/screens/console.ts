import type { FieldAttributes } from '@greenroom/tn3270';
import { Form } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Panel } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { COMMAND_HELP, runCommand } from '../console-commands.ts';
import { timeText } from '../format.ts';
import type { ConsoleMessage } from '../operations.ts';
import type { ScreenContext } from '../context.ts';

const FIRST_ROW = 4;
const LOG_ROWS = 16;
const STATUS_ROW = FIRST_ROW + LOG_ROWS;

export function consoleScreen(context: ScreenContext): Screen {
  const { dialog, operations } = context;
  const form = new Form({ command: { row: 21, column: 15, length: 50 } });
  const log: { message: ConsoleMessage; style: Partial<FieldAttributes> }[] = [];
  /** While a command runs, its messages wait for the answer, which paints them all. */
  let answering = false;

  function add(message: ConsoleMessage, style: Partial<FieldAttributes> = Style.label): void {
    log.push({ message, style });
    if (log.length > LOG_ROWS) log.shift();
  }

  function drawLog(panel: Panel): void {
    const { waiting } = operations;
    log.forEach(({ message, style }, index) => {
      const text = `${timeText(message.time)} ${message.text}`;
      panel.line(FIRST_ROW + index, text, waiting.includes(message) ? Style.error : style);
    });
    // An urgent message may have scrolled away, so its number stays in sight.
    const numbers = waiting.map(({ text }) => text.slice(1, 3)).join(' ');
    panel.line(STATUS_ROW, numbers && `Waiting for a reply: ${numbers}`, Style.emphasis);
  }

  function enter(): void {
    const { command } = form.values;
    form.reset();
    if (!command) return;
    add({ time: context.now(), text: `> ${command}` }, Style.title);
    answering = true;
    for (const text of runCommand(context, command)) add({ time: context.now(), text }, Style.value);
    answering = false;
  }

  const stopWatching = operations.watch((message) => {
    add(message);
    if (!answering) dialog.update(screen, drawLog, message.urgent ?? false);
    else if (message.urgent) dialog.warn('HS401A An urgent message waits for your reply.');
  });

  const screen: Screen = {
    id: 'OPS01',
    title: 'OPERATOR CONSOLE',
    help: [
      'Messages arrive by themselves, and do not disturb what you are typing.',
      'An urgent one is red, sounds the alarm and starts with a reply number.',
      '',
      ...COMMAND_HELP,
    ],
    form,
    actions: { Enter: { run: enter } },
    draw(panel) {
      drawLog(panel);
      panel.label(21, 2, 'Command ===>', Style.label);
    },
    close: stopWatching,
  };

  add({ time: context.now(), text: 'HSC001I CONSOLE IS READY. TYPE HELP FOR THE COMMANDS' }, Style.value);
  for (const message of operations.waiting) add(message);
  return screen;
}
