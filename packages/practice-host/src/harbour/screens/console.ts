import type { FieldAttributes } from '@greenroom/tn3270';
import { Form } from '../../dialog/form.ts';
import { Look } from '../../dialog/panel.ts';
import type { Panel } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { COMMAND_HELP, runCommand } from '../console-commands.ts';
import { timeText } from '../format.ts';
import type { ConsoleMessage } from '../operations.ts';
import type { Visit } from '../visit.ts';

const FIRST_ROW = 4;
const LOG_ROWS = 16;
const STATUS_ROW = FIRST_ROW + LOG_ROWS;

export function consoleScreen(visit: Visit): Screen {
  const { dialog, operations } = visit;
  const form = new Form({ command: { row: 21, column: 15, length: 50 } });
  const log: { message: ConsoleMessage; look: Partial<FieldAttributes> }[] = [];
  /** While a command runs, its messages wait for the answer, which paints them all. */
  let answering = false;

  function add(message: ConsoleMessage, look: Partial<FieldAttributes> = Look.label): void {
    log.push({ message, look });
    if (log.length > LOG_ROWS) log.shift();
  }

  function drawLog(panel: Panel): void {
    const { waiting } = operations;
    log.forEach(({ message, look }, index) => {
      const text = `${timeText(message.time)} ${message.text}`;
      panel.line(FIRST_ROW + index, text, waiting.includes(message) ? Look.error : look);
    });
    // An urgent message may have scrolled away, so its number stays in sight.
    const numbers = waiting.map(({ text }) => text.slice(1, 3)).join(' ');
    panel.line(STATUS_ROW, numbers && `Waiting for a reply: ${numbers}`, Look.emphasis);
  }

  function enter(): void {
    const { command } = form.values;
    form.reset();
    if (!command) return;
    add({ time: visit.now(), text: `> ${command}` }, Look.title);
    answering = true;
    for (const text of runCommand(visit, command)) add({ time: visit.now(), text }, Look.value);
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
      panel.label(21, 2, 'Command ===>', Look.label);
    },
    close: stopWatching,
  };

  add({ time: visit.now(), text: 'HSC001I CONSOLE IS READY. TYPE HELP FOR THE COMMANDS' }, Look.value);
  for (const message of operations.waiting) add(message);
  return screen;
}
