import { expect, onTestFinished } from 'vitest';
import { GREENROOM_S3270, startS3270 } from './s3270.ts';
import { startScriptedHost } from './scripted-host.ts';

/** An emulator that speaks the s3270 protocol, and a host for it. */
export async function startRig(command = GREENROOM_S3270, options = []) {
  const host = await startScriptedHost();
  const emulator = startS3270(['-model', '2', ...options], command);
  return { host, emulator, stop: () => Promise.all([host.close(), emulator.stop()]) };
}

export async function playOnNew(command, steps, options = []) {
  const rig = await startRig(command, options);
  onTestFinished(rig.stop);
  return play(rig, steps);
}

/** A step is a line of the script, or a function of the rig. */
export async function play({ host, emulator }, steps) {
  async function act(line) {
    const { ok, data, status } = await emulator.act(line);
    expect(status).toMatch(/^(\S+ ){11}\d+\.\d{3}$/);
    return { line: line.replace(`:${host.port}`, ''), ok, data, status: status.replace(/ \S+$/, '') };
  }
  const answers = [];
  for (const step of steps) answers.push(await (typeof step === 'string' ? act(step) : step({ host, act })));
  return answers;
}

/** A step that connects. The host negotiates, and sends the screen where there is one. */
export function connectTo({ negotiation = undefined, header = [], screen = undefined, prefix = '', line = '' }) {
  return async ({ host, act }) => {
    const answer = act(line || `Connect(${prefix}127.0.0.1:${host.port})`);
    await host.accept(negotiation);
    if (screen) host.send([...header, ...screen]);
    await host.settle();
    return answer;
  };
}

export const sent = ({ host }) => host.settle();

/** Plays the steps on Debian's s3270 and on ours, and gives the answers, which must be the same. */
export async function expectAsInS3270(steps, options = []) {
  const [theirs, ours] = await Promise.all(
    [['s3270'], GREENROOM_S3270].map((command) => playOnNew(command, steps, options)),
  );
  expect(ours).toEqual(theirs);
  return ours;
}
