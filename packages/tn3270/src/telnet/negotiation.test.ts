import { describe, expect, test } from 'vitest';
import { attached, bound, connected, screen } from '../testing/terminal.ts';
import { RejectReason, Tn3270eFunction } from './codes.ts';

const { bindImage, responses, scsControlCodes } = Tn3270eFunction;

describe('Telnet options', () => {
  test('an unknown option is refused', () => {
    expect(attached().host.say('DO 31', 'WILL 31', 'DO echo').heard()).toEqual(['WONT 31', 'DONT 31', 'WONT echo']);
  });

  test('a request for what already holds gets no answer', () => {
    const { host } = attached();
    host.say('DONT binary', 'WONT binary', 'DO binary', 'DO binary', 'WILL binary', 'WILL binary');
    expect(host.heard()).toEqual(['WILL binary', 'DO binary']);
  });

  test('every TIMING-MARK is answered, after the replies to what came before it', () => {
    expect(connected().host.write('fffd06 f6ffef fffd06').heard()).toEqual([
      'WILL timingMark',
      '60 40 40',
      'WILL timingMark',
    ]);
  });

  test('END-OF-RECORD is offered in return to a host that only offers it', () => {
    expect(attached().host.say('WILL endOfRecord').heard()).toEqual(['DO endOfRecord', 'WILL endOfRecord']);
  });
});

describe('plain TN3270', () => {
  test('3270 mode needs a terminal type, and BINARY and END-OF-RECORD both ways', () => {
    const terminal = attached();
    terminal.host.say('DO terminalType', 'DO endOfRecord', 'WILL endOfRecord', 'DO binary');
    expect(terminal.status.mode).toBe('negotiating');
    terminal.host.say('WILL binary');
    expect(terminal.status).toMatchObject({ mode: '3270', tn3270e: false, lock: 'connecting' });
  });

  test.each([
    ['a colour model 2 is a 3279', {}, 'IBM-3279-2-E'],
    ['a monochrome model 3 is a 3278', { model: 3, color: false }, 'IBM-3278-3-E'],
    ['a model 4 is a 3278 even in colour, so that older VM hosts give it colours', { model: 4 }, 'IBM-3278-4-E'],
    ['a size of its own makes a terminal IBM-DYNAMIC', { dynamicSize: { rows: 62, columns: 160 } }, 'IBM-DYNAMIC'],
    ['the terminal type can be replaced', { model: 4, terminalType: 'IBM-3279-4-E' }, 'IBM-3279-4-E'],
  ])('%s', (_, options, type) => {
    expect(attached(options).host.say('DO terminalType').askTerminalType().heard()[1]).toBe(`terminalType is ${type}`);
  });

  test('without TN3270E the LU follows the terminal type, and shows in the status', () => {
    const terminal = attached({ lu: '0202' });
    expect(terminal.host.say('DO terminalType').askTerminalType().heard()[1]).toBe('terminalType is IBM-3279-2-E@0202');
    expect(terminal.status.lu).toBe('0202');
  });

  test('a host that asks again gets the next LU, and the end of the list is one failure', () => {
    const terminal = attached({ lu: ['A', 'B'] });
    const failures = terminal.record('failure');
    terminal.host.say('DO terminalType').askTerminalType().askTerminalType().askTerminalType().askTerminalType();
    expect(terminal.host.heard().slice(1)).toEqual([
      'terminalType is IBM-3279-2-E@A',
      'terminalType is IBM-3279-2-E@B',
    ]);
    terminal.detach();
    expect(failures).toEqual([{ cause: 'lu-rejected', message: expect.stringContaining('LUs A, B') }]);
  });

  test('a host may leave 3270 mode for text and come back, and is offered the LU again', () => {
    const terminal = connected(screen().text('MENU'), { lu: 'A' });
    const failures = terminal.record('failure');
    terminal.host.write('f1 c3').say('DONT binary', 'WONT binary').print('Wait');
    expect([terminal.status.mode, terminal.lines]).toEqual(['line', ['Wait']]);
    terminal.host.agreeTn3270().send(screen().text('BACK'));
    expect([terminal.status.lu, terminal.lines, failures]).toEqual(['A', ['BACK'], []]);
  });
});

describe('TN3270E', () => {
  function granted(options?) {
    const terminal = attached(options);
    terminal.host
      .say('DO tn3270e')
      .tell('send', 'deviceType')
      .tell('deviceType', 'is', 'IBM-3278-2-E', 'connect', 'T7');
    return terminal;
  }

  test('the terminal asks for a 3278, then for its functions, and takes the LU that it is given', () => {
    const terminal = granted({ lu: 'POOL' });
    expect(terminal.host.tell('functions', 'is', bindImage).heard()).toEqual([
      'WILL tn3270e',
      'deviceType request IBM-3278-2-E connect POOL',
      'functions request bindImage responses sysreq contentionResolution',
    ]);
    expect(terminal.status).toMatchObject({ mode: 'unbound', tn3270e: true, lu: 'T7' });
  });

  test('a device type goes in capitals', () => {
    expect(granted({ terminalType: 'ibm-3279-3' }).host.heard()[1]).toBe('deviceType request IBM-3278-3');
  });

  test('it can be turned off', () => {
    expect(granted({ tn3270e: false }).host.heard()).toEqual(['WONT tn3270e']);
  });

  test('a request for fewer functions is agreed, and without BIND-IMAGE 3270 mode starts at once', () => {
    const terminal = granted();
    expect(terminal.host.tell('functions', 'request', responses).heard().at(-1)).toBe('functions is responses');
    expect(terminal.status.mode).toBe('3270');
  });

  test('a function that the terminal lacks is struck from the list, and a host that insists loses TN3270E', () => {
    const { host } = granted();
    const insist = () => host.tell('functions', 'request', responses, scsControlCodes).heard().at(-1);
    expect([insist(), insist()]).toEqual(['functions request responses', 'WONT tn3270e']);
  });

  test('a host that adds a function while agreeing loses TN3270E', () => {
    expect(granted().host.tell('functions', 'is', scsControlCodes).heard().at(-1)).toBe('WONT tn3270e');
  });

  function rejecting(lu, reason, times) {
    const terminal = attached({ lu });
    terminal.host.say('DO tn3270e').tell('send', 'deviceType');
    for (let count = 0; count < times; count++) terminal.host.tell('deviceType', 'reject', 'reason', reason);
    return terminal;
  }

  test('LUs are tried in turn, and a host that then hangs up has its reason told', () => {
    const terminal = rejecting(['A', 'B'], RejectReason.deviceInUse, 2);
    const failures = terminal.record('failure');
    expect(terminal.host.heard().slice(1)).toEqual([
      'deviceType request IBM-3278-2-E connect A',
      'deviceType request IBM-3278-2-E connect B',
      'WONT tn3270e',
    ]);
    terminal.detach();
    expect(failures).toEqual([{ cause: 'lu-rejected', message: expect.stringContaining('it is in use') }]);
  });

  test.each([
    [
      'the terminal type',
      ['A', 'B'],
      RejectReason.invalidDeviceType,
      'no terminal of the type IBM-3278-2-E',
      'terminalType',
    ],
    ['a full pool', [], RejectReason.deviceInUse, 'no free LU', undefined],
  ])('a rejection for %s is told, and no other LU is tried', (_, lus, reason, message, option?) => {
    const terminal = rejecting(lus, reason, 1);
    const failures = terminal.record('failure');
    expect(terminal.host.heard().slice(2)).toEqual(['WONT tn3270e']);
    terminal.detach();
    expect(failures).toEqual([{ cause: 'lu-rejected', option, message: expect.stringContaining(message) }]);
  });

  test('an LU that TN3270E refused is no failure once plain TN3270 takes it', () => {
    const terminal = rejecting('A', RejectReason.invalidName, 1);
    const failures = terminal.record('failure');
    terminal.host.agreeTn3270();
    expect(terminal.status.lu).toBe('A');
    terminal.detach();
    expect(failures).toEqual([]);
  });

  test('a host that takes no LU names is not offered another', () => {
    expect(rejecting(['A', 'B'], RejectReason.unsupportedRequest, 1).host.heard().slice(2)).toEqual(['WONT tn3270e']);
  });

  test.each(['DONT', 'WONT'])('a host that backs out with %s gets plain TN3270, without headers', (verb) => {
    const terminal = bound();
    expect(terminal.host.say(`${verb} tn3270e`).heard()).toEqual(['WONT tn3270e']);
    terminal.host.agreeTn3270().send(screen().text('A'));
    expect(terminal.status).toMatchObject({ mode: '3270', tn3270e: false, lu: undefined, application: undefined });
    expect([terminal.lines, terminal.submit('PA1')]).toEqual([['A'], '6c']);
  });

  test('a host may go from plain TN3270 to TN3270E', () => {
    const terminal = connected();
    terminal.host.agreeTn3270e([]).send(screen().text('A'));
    expect([terminal.lines, terminal.submit('PA1')]).toEqual([['A'], '00 00 00 00 00 6c']);
  });

  test('negotiating the device again ends the session and starts the sequence numbers anew', () => {
    const terminal = bound();
    terminal.press('PA1');
    terminal.host.agreeTn3270e();
    expect(terminal.status).toMatchObject({ mode: 'unbound', application: undefined });
    terminal.host.bind().send(screen());
    expect(terminal.submit('PA1')).toBe('00 00 00 00 00 6c');
  });
});
