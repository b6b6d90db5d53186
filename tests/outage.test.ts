import { setTimeout as sleep } from 'node:timers/promises';
import { fieldAt, linesOf } from '@greenroom/tn3270';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { gatewayWith, hostThat } from '../gateway/src/testing/setup.ts';
import { HostSession } from '../web/src/live/session/host-session.ts';
import { MockHost } from './browser/support/mock-host.ts';
import { flakyNetwork } from './support/flaky-network.ts';

const AIDS = { '7d': 'Enter', f3: 'PF3', '6b': 'PA3', '6d': 'Clear', '6e': 'PA2' };
const QUANTITY = { row: 2, column: 2 };
const page = new EventTarget();

beforeAll(() => {
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  vi.stubGlobal('document', new EventTarget());
  vi.stubGlobal('navigator', {});
  vi.stubGlobal('requestAnimationFrame', setImmediate);
  // The page counts silence with an interval, so the test decides when it notices a cut.
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
});
afterAll(() => void vi.useRealTimers());

/** Vitest's own wait would move the fake clock. */
async function until(condition, meanwhile = () => {}) {
  for (const deadline = Date.now() + 20_000; !condition(); await sleep(1)) {
    if (Date.now() > deadline) throw new Error(`This never came true: ${condition}`);
    meanwhile();
  }
}

/** Answers each key with a new numbered screen. A record reads as its key, the screen's number and the quantity. */
function orderHost(socket) {
  const form = () =>
    new RecordBuilder()
      .label(1, 2, String(++host.screen), { modified: true })
      .input(2, 2, { length: 70 })
      .cursor(QUANTITY.row, QUANTITY.column);
  const host = { screen: 0, records: [], write: () => mock.send(form().build()) };
  const mock = new MockHost(form());
  mock.answers = false;
  mock.accept(socket);
  let stream = '';
  let isNegotiating = true;
  socket.on('data', (bytes) => {
    if (isNegotiating) return void (isNegotiating = !mock.negotiation);
    stream += bytes.toString('hex');
    for (
      let found;
      (found = /^6cffeffff3|^(?!6c)(..)((?:..)*?)ffef/.exec(stream));
      stream = stream.slice(found[0].length)
    ) {
      const fields = [...(found[2] ?? '').slice(4).matchAll(/11....((?:f.)*)/g)];
      const texts = fields.map(([, digits]) => digits.replaceAll('f', ''));
      host.records.push([AIDS[found[1]] ?? 'Attn', ...texts].join(' ').trim());
      host.write();
    }
  });
  return host;
}

const steps = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: fc.record({ type: fc.constantFrom('1', '00', '25') }) },
    { weight: 5, arbitrary: fc.record({ send: fc.constantFrom('Enter', 'Enter', 'PF3', 'PA3', 'Clear', 'Attn') }) },
    { weight: 4, arbitrary: fc.record({ cut: fc.constantFrom('drop', 'freeze', 'loseAnswers', 'pause') }) },
    { weight: 7, arbitrary: fc.constantFrom('reset', 'reset', 'reset', 'notice', 'host-writes', 'restore', 'restore') },
  ),
  { minLength: 8, maxLength: 30, size: 'max' },
);

test('through any cuts, the host gets exactly the keys that the page showed as sent or waiting', async () => {
  let newestHost;
  const { host: settings } = await hostThat((socket) => (newestHost = orderHost(socket)));
  const network = await flakyNetwork((await gatewayWith({ hosts: [settings] })).url);
  onTestFinished(network.close);

  const property = fc.asyncProperty(steps, async (steps) => {
    const { terminal, connection, model } = new HostSession({
      url: `${network.url}ws/mvs`,
      openSocket: (url, protocols) => new WebSocket(url, protocols).on('error', () => {}),
    });
    const shownScreen = () => linesOf(terminal.image())[0].trim();
    const isFree = () => !terminal.status.lock;
    /** What the operator has been led to believe: of the time before this cut, and of the cut itself. */
    const believed = [];
    let pressedInCut = [];
    let cut;
    connection.connect();
    await until(isFree);
    const host = newestHost;

    const isSettled = () => host.records.length >= believed.length && shownScreen() === String(host.screen) && isFree();

    function send(key) {
      const texts = ['Enter', 'PF3'].includes(key) ? [shownScreen(), fieldAt(terminal.image(), QUANTITY)?.text] : [];
      if (isFree()) (cut ? pressedInCut : believed).push([key, ...texts].join(' ').trim());
      model.press(key);
    }

    function reset() {
      const wasFree = isFree();
      model.press('Reset');
      if (isFree() && !wasFree) pressedInCut.pop();
    }

    async function restore() {
      const isPaused = cut === 'pause';
      network.isDown = false;
      // A pause of under a second is only latency, and type-ahead goes on through it.
      if (isPaused) vi.advanceTimersByTime(1000);
      const wasWaiting = connection.waitingKey;
      model.notice = undefined;
      if (isPaused) network.unpause();
      else {
        network.drop();
        await until(() => connection.resuming);
      }
      await until(
        () => !connection.resuming && !connection.interrupted,
        () => (isPaused ? vi.advanceTimersByTime(250) : page.dispatchEvent(new Event('online'))),
      );
      if (model.notice?.title.endsWith('was not sent')) {
        expect(wasWaiting).toMatchObject({ isSent: false });
        pressedInCut.pop();
      }
      // Only one key can wait.
      believed.push(...pressedInCut.slice(0, 1));
      [cut, pressedInCut] = [undefined, []];
    }

    try {
      for (const step of [...steps, 'restore', { send: 'PA2' }]) {
        if (step.type) model.type(step.type);
        else if (step.send) send(step.send);
        else if (step === 'reset') reset();
        else if (step === 'host-writes') host.write();
        else if (step === 'notice' && cut) vi.advanceTimersByTime(1000);
        else if (step === 'restore' && cut) await restore();
        else if (step.cut && !cut) {
          cut = step.cut;
          network.isDown = true;
          network[cut]();
          if (cut === 'drop') await until(() => connection.resuming);
        }
        // The gateway gets time to pass on what it has, and to answer into the cut.
        await (cut ? sleep(2) : until(isSettled));
      }
      await until(() => host.records.includes('PA2'));
      expect(host.records).toEqual(believed);
    } finally {
      network.isDown = false;
      connection.disconnect();
    }
  });
  await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) });
});
