import { VoxEngine } from './commands/engine.ts';
import { commandFor } from './commands/request.ts';
import type {
  CallPlayRequest,
  ChannelRequest,
  GetChannelRequest,
  GetDigitsRequest,
  PlayRequest,
  VerifyUserRequest,
  VoiceResult,
} from './commands/types.ts';
import { readConfig } from './config/config.ts';
import type { Pbx } from './line.ts';
import { dial } from './sip/dial.ts';
import { readTarget } from './sip/target.ts';

export interface VoiceOptions {
  /** The path of a config file. */
  config?: string;
  /** The PBX for a command without SYSTEM, or its SIP address. By default, the config's first. */
  pbx?: Pbx | string;
  /** The rate of .vox files, which have no header to tell it. By default, the config's, or 8000. */
  voxRate?: 6000 | 8000;
}

export function engineFor({ config: path, pbx, voxRate }: VoiceOptions, print: (line: string) => void): VoxEngine {
  const config = readConfig(path);
  if (voxRate && voxRate !== 6000 && voxRate !== 8000) throw new Error('voxRate is 6000 or 8000.');
  config.voxRate = voxRate ?? config.voxRate;
  return new VoxEngine({
    config,
    pbx: typeof pbx === 'string' ? { uri: pbx } : pbx,
    dial,
    checkPbx: readTarget,
    print,
  });
}

/** A set of channels and the variables of its commands. A command never rejects: look at its `rc`. */
export class Voice {
  readonly #engine: VoxEngine;

  /** Throws for a mistake in the config. */
  constructor(options: VoiceOptions = {}) {
    this.#engine = engineFor(options, (line) => console.log(line));
  }

  /** What CMDRESP(XDQ) has queued. Take from it with `shift`. */
  get queue(): string[] {
    return this.#engine.queue;
  }

  /** A variable, such as `RC`, `VOX.ERROR` or what PREFIX named. */
  value(name: string): string | undefined {
    return this.#engine.variables.get(name);
  }

  /** Sets a variable for VAR. A list sets a stem. */
  set(name: string, value: string | readonly string[]): void {
    this.#engine.variables.set(name, value);
  }

  /** Runs a command string, as REXX's ADDRESS VOX does. */
  run(command: string): Promise<VoiceResult> {
    return this.#engine.run(command);
  }

  getChannel(request: GetChannelRequest = {}): Promise<VoiceResult> {
    return this.#send('GETCHANNEL', request);
  }

  callPlay(request: CallPlayRequest): Promise<VoiceResult> {
    return this.#send('CALLPLAY', request);
  }

  play(request: PlayRequest): Promise<VoiceResult> {
    return this.#send('PLAY', request);
  }

  getDigits(request: GetDigitsRequest = {}): Promise<VoiceResult> {
    return this.#send('GETDIGITS', request);
  }

  playGetDigits(request: PlayRequest & GetDigitsRequest): Promise<VoiceResult> {
    return this.#send('PLAYGETDIGITS', request);
  }

  verifyUser(request: VerifyUserRequest): Promise<VoiceResult> {
    return this.#send('VERIFYUSER', request);
  }

  releaseChannel(request: ChannelRequest = {}): Promise<VoiceResult> {
    return this.#send('RELEASECHANNEL', request);
  }

  /** Stops every command and ends every call, for good. */
  close(): Promise<void> {
    return this.#engine.close();
  }

  #send(verb: string, request: object): Promise<VoiceResult> {
    return this.#engine.run(...commandFor(verb, request));
  }
}

/** Calls, plays and hangs up. It takes a request, or CALLPLAY's operands. */
export async function callPlay(request: CallPlayRequest | string, options?: VoiceOptions): Promise<VoiceResult> {
  const voice = new Voice(options);
  const result = await (typeof request === 'string' ? voice.run(request) : voice.callPlay(request));
  await voice.close();
  delete result.channel;
  return result;
}
