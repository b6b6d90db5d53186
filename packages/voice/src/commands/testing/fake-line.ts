import { folderWith } from '../../../../../gateway/src/testing/setup.ts';
import { readConfig } from '../../config/config.ts';
import { wav } from '../../sound/testing/wav.ts';
import { VoxEngine } from '../engine.ts';

/** `during` acts for the far end while a sound plays; the sound ends when it returns. */
function fakeCall(during) {
  const { promise: ended, resolve } = deferred();
  const call = {
    ended,
    isOpen: true,
    played: [],
    tones: [],
    press: (keys) => [...keys].forEach((key) => call.listener(key)),
    onKey: (listener) => (call.listener = listener),
    sendTone: async (key, ms) => void call.tones.push({ key, ms, at: Date.now() }),
    async play(samples, signal) {
      call.played.push([...samples]);
      const stopped = new Promise((stop) => signal.addEventListener('abort', stop));
      await Promise.race([during(call), stopped, ended]);
    },
    async hangUp() {
      call.isOpen = false;
      resolve();
    },
  };
  return call;
}

function deferred() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

/** Each sound is one sample, so what was played reads as a list of these numbers. */
const SOUNDS = {
  'a.wav': 1,
  'b.wav': 2,
  'lib/Disk.wav': 10,
  'lib/full.WAV': 11,
  'lib/a.wav': 12,
  'lib/1.wav': 13,
};

/** `answers` are the outcomes of the first attempts, where `ringing` lasts until it is cancelled. The rest connect. */
export function engineWith({ answers = [], during = () => {}, config = {}, files = {} } = {}) {
  const pbxs = ['main', 'spare'].map((name) => ({ name, uri: `sip:${name}.invalid` }));
  const folder = folderWith({
    ...Object.fromEntries(Object.entries(SOUNDS).map(([name, sample]) => [name, wav([sample])])),
    ...files,
    'voice.json': JSON.stringify({ version: 1, sounds: '.', pbxs, ...config }),
  });
  const [dialled, calls, printed] = [[], [], []];
  async function dial(request) {
    const state = answers[dialled.push({ ...request, at: Date.now() }) - 1];
    if (state === 'ringing') await new Promise((stop) => request.signal.addEventListener('abort', stop));
    if (state === 'refused') return { state: 'error', cause: 'The password was refused.', isFinal: true };
    if (state) return { state: state === 'ringing' ? 'error' : state, cause: `It was ${state}.` };
    calls.push(fakeCall(during));
    return { state: 'connected', call: calls.at(-1) };
  }
  const engine = new VoxEngine({
    config: readConfig(`${folder}/voice.json`),
    dial,
    checkPbx() {},
    print: (line) => printed.push(line),
  });
  return { engine, run: (text) => engine.run(text), dialled, calls, printed };
}
