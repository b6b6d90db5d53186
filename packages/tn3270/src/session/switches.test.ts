import { describe, expect, test } from 'vitest';
import { loadCodePage, Terminal } from '../index.ts';
import { sessionOf, wantedSwitch } from '../internal.ts';
import { RejectReason, RequestFlag } from '../telnet/codes.ts';
import { ebcdic } from '../testing/host.ts';
import { attached, bound, screen, unbound, update } from '../testing/terminal.ts';

describe('NEW-ENVIRON', () => {
  function asked(options?) {
    const { host } = attached(options);
    expect(host.say('DO newEnviron').heard()).toEqual(['WILL newEnviron']);
    return (list?) => host.askEnvironment(list).heard().join(' | ');
  }

  test('tells nothing that is not set, and never a user', () => {
    const ask = asked();
    expect([ask(), ask('\0\x03')]).toEqual(['environment is', 'environment is']);
    expect(ask('\0USER\x03DEVNAME')).toBe('environment is VAR USER USERVAR DEVNAME');
  });

  test('tells the device name and the code page, each once', async () => {
    const ask = asked({ deviceName: 'DSP01', codePage: await loadCodePage('1141') });
    const all = 'environment is USERVAR DEVNAME=DSP01 USERVAR CODEPAGE=1141 USERVAR CHARSET=695 USERVAR KBDTYPE=AGB';
    expect([ask(), ask('\0\x03'), ask('\x03DEVNAME\x03\x03')]).toEqual([all, all, all]);
    expect([ask('\x03CODEPAGE'), ask('\0')]).toEqual(['environment is USERVAR CODEPAGE=1141', 'environment is']);
  });

  test('a name comes back with its escapes, and bytes that belong to no name are left out', () => {
    expect(asked()('junk\x03A\x02\0B\x01C\x02')).toBe('environment is USERVAR A\\ VAR B\\=C');
  });

  test('equals signs count the attempts, up to the highest number that fits', () => {
    const ask = asked({ deviceName: 'DSP=' });
    const names = Array.from({ length: 10 }, () => ask('\x03DEVNAME').slice(-4));
    expect([names[0], names[1], names[8], names[9]]).toEqual(['DSP1', 'DSP2', 'DSP9', 'DSP9']);
    expect(asked({ deviceName: 'DSP===' })()).toBe('environment is USERVAR DEVNAME=DSP001');
  });

  test('a SEND before the option is agreed gets no answer', () => {
    expect(attached({ deviceName: 'DSP01' }).host.askEnvironment().heard()).toEqual([]);
  });

  test('a device name that cannot be sent is refused', () => {
    expect(() => new Terminal({ deviceName: 'MY PC' })).toThrow('"MY PC" cannot be a device name');
  });
});

describe('contention resolution', () => {
  test('can be left out, also where the host asks for it', () => {
    const { host } = attached({ contentionResolution: false });
    host.say('DO tn3270e').tell('send', 'deviceType').tell('deviceType', 'is', 'IBM-3278-2-E', 'connect', 'T7');
    expect(host.heard().at(-1)).toBe('functions request bindImage responses sysreq');
    expect(host.tell('functions', 'request', 0, 5).heard()).toEqual(['functions request bindImage']);
  });
});

describe('a BIND with no first write', () => {
  test('leaves the keyboard locked until Reset', () => {
    const terminal = unbound();
    terminal.host.bind();
    expect(terminal.status.lock).toBe('connecting');
    terminal.press('Reset');
    expect(terminal.type('CESN')).toBe('ok');
  });

  test('unlocks it with unlockOnBind', () => {
    const terminal = unbound({ unlockOnBind: true });
    expect(terminal.status.lock).toBe('connecting');
    terminal.host.bind();
    expect(terminal.type('CESN')).toBe('ok');
    expect(terminal.submit()).toBe(`00 00 00 00 00 7d 40 c4 ${ebcdic('CESN')}`);
  });

  test('ends the wait for the last application, and drops what was typed ahead for it', () => {
    const terminal = bound(screen(), { unlockOnBind: true });
    terminal.press('Enter');
    terminal.type('SECRET');
    terminal.host.unbind().bind();
    expect([terminal.status.lock, terminal.status.typedAhead, terminal.lines]).toEqual([undefined, 0, ['']]);
  });
});

describe('the switch that a symptom points to', () => {
  const wanted = (terminal) => wantedSwitch(sessionOf(terminal));

  function failureOf(steps, options?) {
    const terminal = attached(options);
    const failures = terminal.record('failure');
    steps(terminal.host);
    terminal.detach();
    return failures[0];
  }

  test('is contention resolution only where the host has restored the keyboard and kept its turn', () => {
    const terminal = attached();
    terminal.host.agreeTn3270e(['contentionResolution']).send(screen());
    expect(wanted(terminal)).toBe('contentionResolution');
    terminal.host.send(update(), { flags: RequestFlag.sendData });
    terminal.press('Enter');
    terminal.host.send('f1 00');
    expect([terminal.status.lock, wanted(terminal)]).toEqual(['system', undefined]);
  });

  test('is unlock on BIND from a BIND until the first write', () => {
    const terminal = unbound();
    const seen = [() => {}, () => terminal.host.bind(), () => terminal.host.send('f5 00')].map((step) => {
      step();
      return wanted(terminal);
    });
    expect(seen).toEqual([undefined, 'unlockOnBind', undefined]);
  });

  test('is the terminal type for a host that hangs up on hearing it, or rejects it', () => {
    expect(failureOf((host) => host.say('DO terminalType').askTerminalType())).toEqual({
      cause: 'not-accepted',
      option: 'terminalType',
      message: expect.stringContaining('IBM-3279-2-E'),
    });
    const rejects = (host) =>
      host
        .say('DO tn3270e')
        .tell('send', 'deviceType')
        .tell('deviceType', 'reject', 'reason', RejectReason.invalidDeviceType);
    expect(failureOf(rejects)).toMatchObject({ cause: 'lu-rejected', option: 'terminalType' });
  });

  test('is the device name for a host that asks in vain, or asks again', () => {
    const asks = (times) => (host) => {
      host.say('DO newEnviron');
      for (let count = 0; count < times; count++) host.askEnvironment('\x03DEVNAME');
    };
    expect(failureOf(asks(1))).toMatchObject({ option: 'deviceName', message: expect.stringContaining('none is set') });
    expect(failureOf(asks(1), { deviceName: 'DSP01' })).toBeUndefined();
    expect(failureOf(asks(2), { deviceName: 'DSP01' }).message).toContain('did not take the device name DSP01');
  });

  test('is none for a host that went on to text or to 3270 mode', () => {
    expect(failureOf((host) => host.say('DO terminalType').askTerminalType().print('login:'))).toBeUndefined();
    expect(failureOf((host) => host.say('DO newEnviron').askEnvironment('\x03DEVNAME').agreeTn3270())).toBeUndefined();
  });
});
