import { linesOf } from '@greenroom/tn3270';
import { expect, test } from 'vitest';
import { connected, screen } from '../../../../packages/tn3270/src/testing/terminal.ts';
import { ScreenHistory } from './history.ts';

function watched() {
  const terminal = connected(screen());
  let [time, painted] = [0, terminal.image()];
  const history = new ScreenHistory(
    terminal,
    () => painted,
    () => time,
  );
  return {
    terminal,
    write(text, after) {
      time += after;
      terminal.host.send(screen().label(1, 2, text).input(1, 10, { length: 5 }).cursor(1, 10));
      painted = terminal.image();
    },
    firstRows: () => history.screens().map((image) => linesOf(image)[0].trim().replace(/ +/g, ' ')),
  };
}

test('a screen is kept as the user sent it, once, and a slow answer adds nothing', () => {
  const { terminal, write, firstRows } = watched();
  write('ONE', 5000);
  terminal.type('ab');
  terminal.press('Enter');
  expect(firstRows()).toEqual(['ONE ab']);
  write('TWO', 5000);
  expect(firstRows()).toEqual(['ONE ab', 'TWO']);
});

test('a screen that the host replaces unasked is kept if there was time to see it', () => {
  const { write, firstRows } = watched();
  write('PART', 0);
  write('WHOLE', 20);
  write('NEWS', 3000);
  expect(firstRows()).toEqual(['WHOLE', 'NEWS']);
});

test('only the last 50 screens are kept', () => {
  const { write, firstRows } = watched();
  for (let number = 1; number <= 80; number++) write(`${number}`, 2000);
  expect(firstRows()).toEqual(Array.from({ length: 50 }, (_, index) => `${31 + index}`));
});
