import { RecordBuilder } from '@greenroom/tn3270/wire';

const pad = (value: number, width: number) => String(value).padStart(width, '0');

function panel(title: string): RecordBuilder {
  const screen = new RecordBuilder({ resetModified: true });
  ['Menu', 'Utilities', 'Compilers', 'Options', 'Status', 'Help'].forEach((choice, index) => {
    screen.label(1, 4 + index * 12, choice, { color: 'neutral-white', highlight: 'underscore' });
  });
  screen.label(2, 2, '─'.repeat(78), { color: 'blue' }).label(3, 2, title.padEnd(78), { color: 'turquoise' });
  screen.label(22, 2, 'Command ===>', { color: 'green' }).input(22, 15, { length: 48, highlight: 'underscore' });
  return screen.label(24, 2, 'F1=Help  F2=Split  F3=Exit  F7=Backward  F8=Forward  F9=Swap  F12=Cancel').cursor(22, 15);
}

function editor(page: number): Uint8Array {
  const screen = panel(`EDIT       PAYROLL.SOURCE(PAY${pad(page, 3)}) - 01.07          Columns 00001 00072`);
  for (let row = 4; row <= 21; row++) {
    screen.field(row, 1, { color: 'green' }).text(pad(page * 1800 + row * 100, 6));
    screen.field(row, 8, { color: 'turquoise' }).text('           ').style({ color: 'red' }).text('MOVE').style();
    screen.text(` WS-HOURS-${pad(row * page, 4)} TO PAY-RECORD-HOURS (ENTRY-INDEX).`.padEnd(57));
  }
  return screen.build();
}

function memberList(page: number): Uint8Array {
  const screen = panel(`LIBRARY    PAYROLL.SOURCE                          Row ${pad(page * 18, 5)} of 00412`);
  for (let row = 4; row <= 21; row++) {
    screen.input(row, 2, { length: 8, color: 'turquoise', highlight: 'underscore' });
    screen.label(row, 12, `PAY${pad(page * 18 + row, 5)}`, { color: 'neutral-white' });
    screen.label(row, 32, `${pad(row * 37, 5)}  2024/03/${pad(row, 2)}  2025/11/${pad(row, 2)} 09:41:07  BUILD01`);
  }
  return screen.build();
}

function consoleLog(page: number): Uint8Array {
  const screen = new RecordBuilder({ resetModified: true });
  for (let row = 1; row <= 23; row++) {
    const line = `09.41.${pad(row, 2)} JOB${pad(page * 23 + row, 5)}  STEP${pad(row, 3)} ENDED - CONDITION CODE 0000 - CPU 00:00:00.${pad(page, 2)}`;
    screen.label(row, 2, line, { display: row % 5 ? 'normal' : 'bright' });
  }
  return screen.input(24, 2, { length: 70 }).cursor(24, 2).build();
}

/** Full 24x80 screens in the manner of an editor, a member list and a console, each erasing the last. */
export const applicationScreens = (): Uint8Array[] =>
  Array.from({ length: 10 }, (_, page) => [editor(page), memberList(page), consoleLog(page)]).flat();
