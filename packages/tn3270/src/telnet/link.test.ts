import { describe, expect, test } from 'vitest';
import { bindImage } from '../testing/host.ts';
import { attached, bound, connected, form, screen, unbound, update } from '../testing/terminal.ts';
import { RequestFlag } from './codes.ts';

const [ATTN, BREAK, SYSREQ] = ['ff f4', 'ff f3', 'ff f5'];

describe('BIND and UNBIND', () => {
  function sizesOf(terminal) {
    return ['eraseWrite', 'eraseWriteAlternate'].map((command) => {
      terminal.host.send(screen({ command }));
      return terminal.size;
    });
  }

  test.each([
    ['no size means a model 2', [0, 0, 0, 0, 0x00], ['24x80', '24x80']],
    ['a model 2 has no larger screen', [0, 0, 0, 0, 0x02], ['24x80', '24x80']],
    ['a size left to the query is that of the model', [0, 0, 0, 0, 0x03], ['24x80', '43x80']],
    ['one size serves both screens', [32, 80, 0, 0, 0x7e], ['32x80', '32x80']],
    ['two sizes are both taken', [24, 80, 32, 80, 0x7f], ['24x80', '32x80']],
    ['a size that the model cannot show is ignored', [24, 80, 27, 132, 0x7f], ['24x80', '43x80']],
    ['a size below 24x80 is ignored', [0, 0, 32, 80, 0x7f], ['24x80', '43x80']],
  ])('in a BIND, %s', (_, sizes, wanted) => {
    const terminal = unbound({ model: 4 });
    terminal.host.bind(sizes);
    expect(sizesOf(terminal)).toEqual(wanted);
  });

  test('a BIND that is cut short anywhere still starts the session', () => {
    const image = bindImage([24, 80, 32, 80, 0x7f]);
    for (let length = 0; length < image.length; length++) {
      const terminal = unbound({ model: 4 });
      terminal.host.send(image.slice(0, length), { type: 'bindImage' }).send(screen().text('A'));
      expect(terminal.lines).toEqual(['A']);
    }
  });

  test('UNBIND forgets the application, its screen and its sizes, and locks the keyboard', () => {
    const terminal = unbound({ model: 4 });
    terminal.host.bind([32, 80, 0, 0, 0x7e]).send(screen().text('A'));
    expect(terminal.status).toMatchObject({ mode: '3270', application: 'TSO', lock: undefined });
    terminal.host.unbind();
    expect(terminal.status).toMatchObject({ mode: 'unbound', application: undefined, lock: 'connecting' });
    expect(terminal.lines).toEqual(['']);
    terminal.host.bind();
    expect(sizesOf(terminal)).toEqual(['24x80', '43x80']);
  });

  test('3270 data without a BIND is rejected', () => {
    const terminal = unbound();
    expect(terminal.host.send(screen().text('A'), { response: 'always' }).heard()).toEqual(['02 00 01 00 00 00']);
    expect(terminal.lines).toEqual(['']);
  });

  test('without a session nothing can be typed, and no record goes out without a header', () => {
    const terminal = bound();
    terminal.host.unbind();
    terminal.press('Reset');
    expect([terminal.type('A'), terminal.press('Enter')]).toEqual(['locked', 'minus-function']);
    expect(terminal.host.heard()).toEqual([]);
  });
});

describe('responses', () => {
  const [GOOD, BAD_COMMAND, BAD_ADDRESS] = ['f1 c3', '99', 'f1 c3 11 7f 7f'];

  test.each([
    ['never', GOOD, []],
    ['never', BAD_COMMAND, []],
    ['onError', GOOD, []],
    ['onError', BAD_COMMAND, ['02 00 01 01 ff 00']],
    ['always', GOOD, ['02 00 00 01 ff 00']],
    ['always', '', ['02 00 00 01 ff 00']],
    ['always', BAD_ADDRESS, ['02 00 01 01 ff 02']],
  ])('a host that wants one %s and sends "%s" gets %j', (response, record, wanted) => {
    expect(bound().host.send(record, { response, sequence: 0x1ff }).heard()).toEqual(wanted);
  });

  test('the response goes before the reply to a read', () => {
    expect(bound().host.send('f6', { response: 'always' }).heard()).toEqual([
      '02 00 00 00 00 00',
      '00 00 00 00 00 60 40 40',
    ]);
  });

  test('printer data is rejected', () => {
    expect(bound().host.send('c1', { type: 'scs', response: 'onError' }).heard()).toEqual(['02 00 01 00 00 00']);
  });

  test('a record too short for its header is dropped', () => {
    const terminal = bound(screen().text('A'));
    expect([terminal.host.write('00 00 02 ffef').heard(), terminal.lines]).toEqual([[], ['A']]);
  });

  test('the terminal counts its own records through UNBIND, and starts again after 32767', () => {
    const terminal = bound();
    terminal.host.send('f6').unbind().bind();
    for (let count = 1; count <= 0x8000; count++) terminal.pressAll('Reset', 'PA1');
    const numbers = terminal.host.heard().map((record) => record.slice(9, 14));
    expect([numbers[1], ...numbers.slice(-2)]).toEqual(['00 01', '7f ff', '00 00']);
  });

  test('only 3270 data is counted, and not what goes to the SSCP', () => {
    const terminal = bound();
    const keys = ['PA1', 'SysReq', 'Enter', 'SysReq', 'PA1'].map((key) => terminal.submit(key));
    expect(keys).toEqual(['00 00 00 00 00 6c', SYSREQ, '07 00 00 00 00', SYSREQ, '00 00 00 00 01 6c']);
  });

  test('without RESPONSES every record is number 0', () => {
    const { host } = attached();
    expect(host.agreeTn3270e([]).send('f6').send('f6').heard()[1]).toBe('00 00 00 00 00 60 40 40');
  });
});

describe('CONTENTION-RESOLUTION', () => {
  const { sendData, keyboardRestore } = RequestFlag;

  function contending() {
    const terminal = attached();
    terminal.host.agreeTn3270e(['responses', 'sysreq', 'contentionResolution']);
    terminal.host.send(form({ length: 5 }), { flags: sendData });
    return terminal;
  }

  test('the keyboard stays locked, Reset or not, until the host gives up its turn', () => {
    const terminal = contending();
    terminal.host.send(update());
    terminal.press('Reset');
    expect([terminal.status.lock, terminal.type('A')]).toEqual(['system', 'queued']);
    terminal.host.send('', { flags: sendData });
    expect([terminal.status.lock, terminal.lines]).toEqual([undefined, [' A']]);
  });

  test('the header can restore the keyboard where the write does not', () => {
    const terminal = contending();
    terminal.press('Enter');
    terminal.host.send(update({ restoreKeyboard: false }), { flags: sendData });
    expect(terminal.status.lock).toBe('system');
    terminal.host.send('', { flags: sendData | keyboardRestore });
    expect(terminal.status.lock).toBeUndefined();
  });

  test('a BID is granted and takes the keyboard, all but Attn', () => {
    const terminal = contending();
    expect(terminal.host.send('', { type: 'bid', response: 'onError' }).heard()).toEqual(['02 00 00 00 00 00']);
    expect([terminal.submit('Enter'), terminal.submit('Attn')]).toEqual(['', ATTN]);
  });

  test('a BID does not take the keyboard from the SSCP', () => {
    const terminal = contending();
    terminal.press('SysReq');
    terminal.host.send('', { type: 'bid', response: 'always' });
    expect(terminal.type('LOGOFF')).toBe('ok');
  });

  test('a BID and the flags of the header mean nothing where the function was not agreed', () => {
    const terminal = bound();
    terminal.host.send('', { type: 'bid' });
    expect(terminal.status.lock).toBeUndefined();
    terminal.press('Enter');
    terminal.host.send(update({ restoreKeyboard: false }), { flags: keyboardRestore });
    expect(terminal.status.lock).toBe('system');
  });
});

describe('Attn and SysReq', () => {
  const withHost = (steps) => () => {
    const terminal = attached();
    steps(terminal.host);
    return terminal;
  };

  test.each([
    ['before negotiation', attached, '', ''],
    ['in line mode', withHost((host) => host.print('login:')), '', ''],
    ['in plain TN3270', connected, `6c | ${BREAK}`, '01 6c 61 02'],
    ['in basic TN3270E', withHost((host) => host.agreeTn3270e([]).send(screen())), ATTN, ''],
    ['before a BIND', unbound, '', SYSREQ],
    ['at the SSCP, with no application', withHost((host) => host.agreeTn3270e().sscp('HI')), '', SYSREQ],
    ['at the SSCP, over an application', withHost((host) => host.agreeTn3270e().bind().sscp('HI')), ATTN, SYSREQ],
    ['in an application', bound, ATTN, SYSREQ],
  ])('%s each sends what the mode allows', (_, start, attn, sysreq) => {
    expect([start().submit('Attn'), start().submit('SysReq')]).toEqual([attn, sysreq]);
  });

  test('a signal that nobody can take is an operator error', () => {
    expect(unbound().press('Attn')).toBe('minus-function');
  });

  test('Attn goes out while the keyboard is locked, and leaves it so', () => {
    const terminal = bound();
    terminal.press('Enter');
    expect([terminal.submit('Attn'), terminal.status.lock]).toEqual([ATTN, 'waiting']);
  });

  test('SysReq leaves an application that hangs for the SSCP, and goes back', () => {
    const terminal = bound(screen().text('A'));
    terminal.pressAll('Enter', 'SysReq');
    expect([terminal.status.mode, terminal.status.lock, terminal.lines]).toEqual(['sscp-lu', undefined, ['']]);
    terminal.press('SysReq');
    expect(terminal.status).toMatchObject({ mode: '3270', application: 'TSO' });
  });

  test('SysReq in plain TN3270 is a test request with the modified fields', () => {
    expect(connected(form({ length: 2, text: 'A', modified: true })).submit('SysReq')).toBe('01 6c 61 02 11 40 c1 c1');
  });
});
