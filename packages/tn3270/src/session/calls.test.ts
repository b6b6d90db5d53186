import { expect, test } from 'vitest';
import { frameRecord } from '../telnet/framing.ts';
import { bytesOf, Host } from '../testing/host.ts';
import { attached, bound, connected, form, screen, update } from '../testing/terminal.ts';

const together = (...records) => records.flatMap((record) => [...frameRecord(bytesOf(record))]);

function once(terminal, event, listener) {
  const stop = terminal.on(event, () => {
    stop();
    listener();
  });
}

test('a host that answers at once is heard after the key, within one change', () => {
  const terminal = connected();
  const events = [];
  for (const name of ['send', 'output', 'change']) terminal.on(name, () => events.push(name));
  terminal.host.onMessage = () => terminal.host.send(screen().text('B'));
  terminal.press('Enter');
  expect([events, terminal.lines, terminal.status.lock]).toEqual([['send', 'output', 'change'], ['B'], undefined]);
});

test('bytes given by a listener come after those in hand, and may be reused', () => {
  const terminal = connected();
  once(terminal, 'output', () => {
    const bytes = Buffer.from(together(screen().text('LAST')));
    terminal.receive(bytes);
    bytes.fill(0);
  });
  terminal.host.write(together(screen(), screen().text('SECOND')));
  expect(terminal.lines).toEqual(['LAST']);
});

test('a long talk between a listener and a host in the same process does not grow the stack', () => {
  const terminal = connected();
  let rounds = 0;
  terminal.host.onMessage = () => terminal.host.send('f1 c2');
  terminal.on('output', () => ++rounds < 20_000 && terminal.press('PA1'));
  terminal.press('PA1');
  expect(rounds).toBe(20_000);
});

test('a host that says goodbye and hangs up at once has its last screen shown', () => {
  const terminal = connected();
  terminal.host.onMessage = () => {
    terminal.host.send(screen().text('BYE'));
    terminal.detach();
  };
  terminal.press('PF3');
  expect([terminal.lines, terminal.status.mode]).toEqual([['BYE'], 'disconnected']);
});

test('bytes of the old connection never reach a new one', () => {
  const terminal = connected();
  let next;
  once(terminal, 'output', () => {
    terminal.host.say('DO timingMark').send(screen().text('OLD'));
    next = new Host(terminal);
  });
  terminal.host.send(screen());
  expect([terminal.status.mode, terminal.lines]).toEqual(['negotiating', ['']]);
  expect([terminal.host.heard(), next.heard()]).toEqual([[], []]);
});

test('a listener that detaches stops the rest of the bytes in hand', () => {
  const terminal = connected();
  once(terminal, 'output', () => terminal.detach());
  terminal.host.write(together(screen().text('A'), screen().text('B'), 'f6'));
  expect([terminal.lines, terminal.host.heard()]).toEqual([['A'], []]);
});

test('a transport that detaches while it sends hears no more', () => {
  const terminal = bound();
  terminal.host.onMessage = () => terminal.detach();
  expect(terminal.host.send('f6', { response: 'always' }).heard()).toEqual(['02 00 00 00 00 00']);
});

test('a transport that detaches during negotiation leaves the terminal disconnected', () => {
  const terminal = attached();
  terminal.host.onMessage = (message) => message === 'DO binary' && terminal.detach();
  terminal.host.agreeTn3270();
  expect(terminal.status).toMatchObject({ mode: 'disconnected', lock: 'disconnected' });
});

test('a key has gone by the time that a listener detaches', () => {
  const terminal = connected();
  const heard = [];
  terminal.on('send', () => {
    heard.push(...terminal.host.heard());
    terminal.detach();
  });
  terminal.press('PA1');
  expect([heard, terminal.host.heard(), terminal.status.lock]).toEqual([['6c'], [], 'disconnected']);
});

test('what a listener types on hearing of a key is not sent with that key', () => {
  const terminal = connected(form({ length: 5 }));
  once(terminal, 'send', () => terminal.type('A'));
  expect([terminal.submit(), terminal.status.typedAhead]).toEqual(['7d 40 c1', 1]);
});

test('what a listener types does not overtake what was typed ahead', () => {
  const terminal = connected(form({ length: 5 }));
  terminal.press('Enter');
  terminal.type('A');
  once(terminal, 'output', () => terminal.type('B'));
  terminal.host.send(update());
  expect(terminal.lines).toEqual([' AB']);
});

test('a listener may reconnect on hearing of a failure', () => {
  const terminal = connected();
  once(terminal, 'failure', () => new Host(terminal).agreeTn3270().send(screen().text('AGAIN')));
  terminal.host.write('f5');
  terminal.detach();
  expect([terminal.lines, terminal.status.lock]).toEqual([['AGAIN'], undefined]);
});
