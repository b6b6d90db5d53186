import { expect, test, vi } from 'vitest';
import { sessionOf } from '../terminal.ts';
import { attached, bound, connected, form, update } from '../testing/terminal.ts';

/** A terminal on a resumable link, whose owner the test plays. */
function resumable(terminal = bound(form({ length: 5 }))) {
  const { delivery } = sessionOf(terminal);
  const reports = [];
  delivery.requestConfirmation = vi.fn();
  for (const name of ['withdrawn', 'resetAfterSending', 'outdated', 'inputDropped']) {
    delivery.on(name, (key) => reports.push([name, key].join(' ').trim()));
  }
  terminal.host.heard();
  return { terminal, delivery, reports, host: terminal.host };
}

test.each(['Enter', 'PF3', 'PA1', 'Clear', 'Attn', 'SysReq'])('a withdrawn %s leaves no trace', (key) => {
  const { terminal, delivery, reports, host } = resumable();
  const sent = terminal.record('send');
  terminal.type('100');
  const before = terminal.save();
  delivery.interrupt();
  terminal.press(key);
  expect([terminal.status.lock, delivery.waitingKey]).toEqual(['waiting', { key, isSent: false }]);
  terminal.press('Reset');
  delivery.confirm();
  expect([terminal.save(), host.heard(), sent, reports]).toEqual([before, [], [], [`withdrawn ${key}`]]);
});

test('one key waits for the link, and nothing is typed ahead behind it', () => {
  const { terminal, delivery, host } = resumable(connected(form({ length: 5 })));
  delivery.interrupt();
  terminal.type('1');
  terminal.press('Enter');
  const later = ['Enter', 'PF3', 'Attn', 'Tab'].map((key) => terminal.press(key));
  expect([...later, terminal.type('2'), terminal.moveCursor({ row: 2, column: 2 })]).toEqual(Array(6).fill('locked'));
  delivery.confirm();
  host.send(update());
  expect([host.heard(), terminal.lines]).toEqual([['7d 40 c2 11 40 c1 f1'], [' 1']]);
});

test('a waiting key is dropped if the host has written meanwhile', () => {
  const { terminal, delivery, reports, host } = resumable();
  delivery.interrupt();
  terminal.press('Enter');
  host.send(form({ length: 9 }));
  delivery.confirm();
  expect([host.heard(), terminal.status.lock, reports]).toEqual([[], undefined, ['outdated Enter']]);
});

test('when a silent link is noticed, type-ahead is dropped, and Reset does not free the keyboard', () => {
  const { terminal, delivery, reports, host } = resumable();
  terminal.pressAll('Enter', 'Enter', 'Attn');
  delivery.interrupt();
  expect([terminal.press('Reset'), delivery.waitingKey]).toEqual(['locked', { key: 'Enter', isSent: true }]);
  host.send(update());
  delivery.confirm();
  expect([host.heard().length, reports[0]]).toEqual([1, 'inputDropped']);
});

test('on a working link, Reset frees the keyboard of a silent host once the link is confirmed', () => {
  const { terminal, delivery, reports } = resumable();
  terminal.press('Enter');
  delivery.confirm();
  terminal.press('Reset');
  expect([terminal.type('7'), terminal.status.lock]).toEqual(['queued', 'waiting']);
  delivery.confirm();
  expect([terminal.lines, terminal.status.lock, reports]).toEqual([[' 7'], undefined, ['resetAfterSending Enter']]);
});

test('what is typed after Reset does not act on an answer that was already on its way', () => {
  const { terminal, delivery, host } = resumable();
  terminal.press('Enter');
  delivery.confirm();
  terminal.pressAll('Reset', 'Enter');
  host.send(update());
  delivery.confirm();
  expect(host.heard()).toHaveLength(1);
});

test('on a working link, type-ahead and Attn go on as ever', () => {
  const { terminal, delivery, reports, host } = resumable(connected(form({ length: 5 })));
  terminal.pressAll('PA1', 'PA2', 'Attn');
  delivery.confirm();
  host.send(update());
  expect([host.heard(), reports]).toEqual([['6c', '6c', 'ff f3', '6e'], []]);
});

test('a line-mode host gets nothing that is typed while the link is interrupted', () => {
  const { terminal, delivery, host } = resumable(attached());
  host.print('login: ');
  delivery.interrupt();
  expect([terminal.type('a'), terminal.press('Newline')]).toEqual(['locked', 'locked']);
  delivery.confirm();
  expect([terminal.type('a'), host.heard()]).toEqual(['ok', []]);
});
