import type { Socket } from 'node:dgram';
import type { Dialled, DialRequest } from '../line.ts';
import { openRtpSocket } from '../rtp/socket.ts';
import { Agent } from './agent.ts';
import { sendBye, SipCall } from './call.ts';
import { Invitation, STOPPED } from './invite.ts';
import type { Failure } from './invite.ts';
import { openLink } from './link.ts';
import { NearEnd, readFarEnd } from './sdp.ts';
import { readTarget } from './target.ts';

const NO_AUDIO: Failure = {
  state: 'error',
  isFinal: true,
  cause:
    'The call was answered without audio that can be used. The PBX must allow G.711 (PCMU or PCMA) over plain RTP.',
};

/** Calls a number through a PBX. Each call has a link, a stack and an audio socket of its own. */
export async function dial(request: DialRequest): Promise<Dialled> {
  const { pbx, number, signal } = request;
  let agent: Agent | undefined;
  let socket: Socket | undefined;
  let failure: Failure;
  try {
    const target = readTarget(pbx, number);
    agent = new Agent(target, await openLink(target, pbx.ca, signal), pbx.password);
    const { host } = agent.link.local;
    socket = await openRtpSocket(host);
    signal.throwIfAborted();

    const near = new NearEnd({ host, port: socket.address().port });
    const result = await new Invitation(agent, near.offer(), request).send();
    if (result.state === 'answered') {
      const { session, sdp } = result;
      const far = readFarEnd(sdp, near.address);
      if (far && !result.failure)
        return { state: 'connected', call: new SipCall({ agent, session, socket, near, far }) };
      await sendBye(agent, session);
      failure = result.failure ?? NO_AUDIO;
    } else {
      failure = result;
    }
  } catch (error) {
    failure = signal.aborted ? STOPPED : { state: 'error', cause: (error as Error).message };
  }
  socket?.close();
  await agent?.close();
  return failure;
}
