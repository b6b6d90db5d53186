import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import type { TestContext } from 'vitest';
import { hasBound } from './listening.ts';
import { freePort } from './servers.ts';

const send = (lines: string[], body = '') =>
  `<send><![CDATA[\n${[...lines, 'Content-Length: [len]', '', body].join('\n')}\n]]></send>`;
const capture = (header: string, name: string) =>
  `<ereg regexp=".*" search_in="hdr" header="${header}:" assign_to="${name}"/>`;
const CONTACT = 'Contact: <sip:pbx@127.0.0.1:[local_port];transport=[transport]>';
const TAG = ';tag=pbx[call_number]';

/** The steps of a scenario in which sipp is called. */
export const step = {
  invite: (checks = '') =>
    `<recv request="INVITE"><action>${capture('Via', 'via')}${capture('CSeq', 'cseq')}${capture('From', 'caller')}` +
    `${capture('To', 'called')}<ereg regexp="sip:[^>]*" search_in="hdr" header="Contact:" assign_to="contact"/>` +
    `${checks}</action></recv><Reference variables="via,cseq,caller,called,contact"/>`,
  /** A response to the last INVITE. */
  reply: (status: string, { sdp = '', headers = [] as string[] } = {}) =>
    send(
      [
        `SIP/2.0 ${status}`,
        ...['Via:[$via]', 'From:[$caller]', `To:[$called]${TAG}`, 'Call-ID: [call_id]', 'CSeq:[$cseq]', CONTACT],
        ...headers,
        ...(sdp ? ['Content-Type: application/sdp'] : []),
      ],
      sdp,
    ),
  receive: (method: string) => `<recv request="${method}"/>`,
  /** Receives a request, and says OK. */
  confirm: (method: string) =>
    step.receive(method) +
    send(['SIP/2.0 200 OK', '[last_Via:]', '[last_From:]', '[last_To:]', '[last_Call-ID:]', '[last_CSeq:]']),
  request: (method: string, sequence: number, body = '', type = 'application/sdp') =>
    send(
      [
        `${method} [$contact] SIP/2.0`,
        'Via: SIP/2.0/[transport] 127.0.0.1:[local_port];branch=[branch]',
        ...[`From:[$called]${TAG}`, 'To:[$caller]', 'Call-ID: [call_id]', `CSeq: ${sequence} ${method}`, CONTACT],
        ...(body ? [`Content-Type: ${type}`] : []),
      ],
      body,
    ),
  response: (status: number) => `<recv response="${status}"/>`,
  /** Receives an INVITE, and goes on only if sipp finds its Authorization right. */
  authorisedInvite: (user: string, password: string) =>
    step.invite(`<verifyauth assign_to="valid" username="${user}" password="${password}"/>`) +
    `<nop test="valid" next="valid"/>${step.reply('403 Forbidden')}${step.receive('NEVER')}<label id="valid"/>`,
  /** The first call takes one set of steps, and later calls the other. */
  firstCallThen: (first: string[], later: string[]) =>
    '<nop><action><assignstr assign_to="text" value="[call_number]"/><todouble assign_to="number" variable="text"/>' +
    '<test assign_to="again" variable="number" compare="greater_than" value="1"/></action></nop>' +
    `<nop test="again" next="later"/>${first.join('')}<nop next="end"/>` +
    `<label id="later"/>${later.join('')}<label id="end"/><nop/>`,
  pause: (ms: number) => `<pause milliseconds="${ms}"/>`,
};

export interface Sipp {
  uri: string;
  /** Every message so far, in both directions. */
  messages(): string;
  /** Resolves once every call has gone by the scenario to its end, and rejects if one strayed. */
  passed(): Promise<void>;
}

/** Debian's sipp as a PBX on loopback, until the test ends. */
export async function startSipp(
  context: TestContext,
  steps: string[],
  { transport = 'tcp' as 'tcp' | 'udp', calls = 1 } = {},
): Promise<Sipp> {
  const cwd = mkdtempSync(join(tmpdir(), 'greenroom-sipp-'));
  const read = (name: string) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : '');
  writeFileSync(join(cwd, 'pbx.xml'), `<?xml version="1.0"?>\n<scenario name="PBX">\n${steps.join('\n')}\n</scenario>`);
  context.onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));

  // It cannot be given port 0, and another test may take a free port first.
  for (let tries = 0; tries < 5; tries++) {
    const port = await freePort();
    const args = [
      ...['-sf', 'pbx.xml', '-m', `${calls}`, '-t', transport === 'tcp' ? 't1' : 'u1', '-nostdin'],
      ...['-i', '127.0.0.1', '-p', `${port}`, '-bind_local', '-mi', '127.0.0.1', '-ci', '127.0.0.1'],
      ...['-trace_msg', '-message_file', 'messages', '-trace_err', '-error_file', 'errors'],
      ...['-timeout', '50s', '-timeout_error'],
    ];
    const child = spawn('sipp', args, { cwd, stdio: 'ignore' });
    const exited = once(child, 'exit');
    context.onTestFinished(() => void child.kill('SIGKILL'));
    await vi.waitUntil(() => child.exitCode !== null || hasBound(child, transport, port), 30_000);
    if (child.exitCode !== null) continue;
    return {
      uri: `sip:127.0.0.1:${port};transport=${transport}`,
      messages: () => read('messages'),
      async passed() {
        const [status] = await exited;
        if (status !== 0) throw new Error(`sipp ended with ${status}:\n${read('errors')}\n${read('messages')}`);
      },
    };
  }
  throw new Error(`sipp did not start:\n${read('errors')}`);
}
