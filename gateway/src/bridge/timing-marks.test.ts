import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { connectTo, gatewayWith, hostThat, until } from '../testing/setup.ts';
import { TimingMarks } from './timing-marks.ts';

const hex = (text) => Buffer.from(text, 'hex');
const [MARK, ANSWER] = ['fffd06', 'fffb06'];

afterEach(() => vi.useRealTimers());

function marksWithHost() {
  vi.useFakeTimers();
  const host = { got: '', isFull: false, write: (bytes) => (host.got += bytes.toString('hex')) };
  const marks = new TimingMarks(host);
  return { host, marks, send: (bytes) => host.write(marks.fromClient(bytes)) };
}

test('a client that answers in time is the only one to answer', () => {
  const { host, marks, send } = marksWithHost();
  marks.fromHost(hex(MARK));
  vi.advanceTimersByTime(400);
  send(hex('fffc06'));
  vi.advanceTimersByTime(10_000);
  expect(host.got).toBe('fffc06');
});

test("a doubled 0xFF in a record, or in a subnegotiation, is not a mark's start", () => {
  const { host, marks } = marksWithHost();
  marks.fromHost(hex('f5fffffd06ffef' + 'fffa28fffffd06fff0'));
  vi.advanceTimersByTime(10_000);
  expect(host.got).toBe('');
});

test('a host that sends marks and reads nothing gets no growing queue of answers', () => {
  const { host, marks } = marksWithHost();
  host.isFull = true;
  marks.fromHost(hex(MARK.repeat(5000)));
  vi.advanceTimersByTime(10_000);
  expect(host.got).toBe('');
  host.isFull = false;
  vi.advanceTimersByTime(1000);
  expect(host.got).toBe(ANSWER.repeat(5000));
});

test("however late and split the client's bytes, each mark gets one answer and all else arrives unchanged", () => {
  const others = ['7d4040', 'fffffb06', 'ffef', 'fffb18', 'fffa1800fffffb06fff0', 'fff3', 'fb06'];
  const pieces = fc.array(fc.constantFrom(ANSWER, ANSWER, ...others), { maxLength: 20 });
  const steps = fc.array(fc.record({ size: fc.integer({ min: 1, max: 9 }), wait: fc.constantFrom(0, 0, 300, 600) }));
  fc.assert(
    fc.property(pieces, steps, (sent, plan) => {
      const { host, marks, send } = marksWithHost();
      const count = sent.filter((piece) => piece === ANSWER).length;
      for (const byte of hex(MARK.repeat(count))) marks.fromHost(Buffer.of(byte));
      let rest = hex(sent.join(''));
      for (const { size, wait } of plan) {
        vi.advanceTimersByTime(wait);
        send(rest.subarray(0, size));
        rest = rest.subarray(size);
      }
      send(rest);
      vi.advanceTimersByTime(2000);

      const units = (text) => text.match(/fffa(?:ffff|(?!ff)..)*fff0|fff[b-e]..|ff..|../g) ?? [];
      expect(units(host.got).filter((unit) => unit === ANSWER)).toHaveLength(count);
      const withoutAnswers = (text) => units(text).filter((unit) => unit !== ANSWER);
      expect(withoutAnswers(host.got)).toEqual(withoutAnswers(sent.join('')));
    }),
  );
});

test('a mark is answered while the connection is held, and not again after the resume', async () => {
  let got = '';
  const { host, sockets } = await hostThat((socket) => socket.on('data', (bytes) => (got += bytes.toString('hex'))));
  const gateway = await gatewayWith({ hosts: [host] });
  const first = await connectTo(gateway, 'ws/mvs', {}, ['greenroom', 'resumable']);
  const { resume } = await until(() => first.frames[0]);
  first.socket.close(4000);
  await first.closed;
  (await until(() => sockets[0])).write(hex(MARK));
  await until(() => got);

  const second = await connectTo(gateway, 'ws/mvs', {}, ['greenroom', `resume.${resume.key}.0`]);
  await until(() => second.bytes().length > 0);
  expect([second.frames[0].received, second.bytes().toString('hex')]).toEqual([0, MARK]);
  second.socket.send(hex(`${ANSWER}6cffef`));
  await until(() => got.endsWith('ffef'));
  expect(got).toBe(`${ANSWER}6cffef`);
});
