import type { Exchange } from '../../dialog/dialog.ts';
import { Form } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { runTsoCommand, TSO_HELP } from '../../tso/commands.ts';
import { indFile } from '../../tso/ind-file.ts';
import type { ScreenContext } from '../context.ts';

const FIRST_ROW = 4;
const LOG_ROWS = 16;
const WIDTH = 78;

export function readyScreen({ dialog, terminal, catalog, users, transferMode }: ScreenContext): Screen {
  const user = users.get(terminal.lu) ?? '';
  // Two rows, since IND$FILE with all its options does not fit on one.
  const form = new Form({ command: { row: FIRST_ROW + LOG_ROWS, column: 2, length: 158 } });
  let mode = transferMode === 'cut' ? 'CUT' : 'DFT';
  let log = ['Start a file transfer from your terminal here, or type HELP.', 'READY'];

  function print(...lines: string[]): void {
    const rows = lines.flatMap((text) => text.match(new RegExp(`.{1,${WIDTH}}`, 'g')) ?? ['']);
    log = [...log, ...rows].slice(-LOG_ROWS);
  }

  function* transfer(operands: string[]): Exchange {
    let message = 'IND$FILE was interrupted';
    try {
      message = yield* indFile(catalog, user, operands, mode === 'DFT' && terminal.device.extended);
    } finally {
      print(message, 'READY');
    }
  }

  function setMode(wanted = mode): string {
    if (wanted !== 'CUT' && wanted !== 'DFT') return 'THE MODE IS CUT OR DFT';
    mode = wanted;
    return `FILES ARE TRANSFERRED IN ${mode} MODE`;
  }

  function enter(): void {
    const { command } = form.values;
    form.reset();
    if (!command) return;
    const words = command.split(/ +/);
    if (words[0] === 'END') return dialog.back();
    print(command);
    if (words[0] === 'IND$FILE') dialog.startExchange(transfer(words.slice(1)));
    else if (words[0] === 'MODE') print(setMode(words[1]), 'READY');
    else print(...runTsoCommand(catalog, user, words), 'READY');
  }

  return {
    id: 'TSO01',
    title: 'READY PROMPT',
    help: ['A name without quotes gets your user ID in front.', '', ...TSO_HELP],
    form,
    actions: { Enter: { run: enter } },
    draw(panel) {
      panel.lines(FIRST_ROW + LOG_ROWS - log.length, 2, log, Style.label);
    },
  };
}
