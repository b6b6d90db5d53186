import { setMaxListeners } from 'node:events';
import { pause } from '@greenroom/automation';
import { DEFAULT_TIMINGS_NAME } from '../config/config.ts';
import type { Config, Timings } from '../config/config.ts';
import { matchesHash } from '../config/pin.ts';
import type { Dial, Pbx } from '../line.ts';
import { filesForWords, findFiles, loadMessage } from '../sound/load.ts';
import { Channels } from './channels.ts';
import type { Channel } from './channels.ts';
import { Conversation } from './conversation.ts';
import { describeFailure, Failure } from './failure.ts';
import { parseCommand, splitVerb } from './parse.ts';
import type { Command, Message } from './parse.ts';
import type { VoiceResult } from './types.ts';
import { stem, Variables } from './variables.ts';

export interface EngineOptions {
  config: Config;
  /** In place of the config's first. */
  pbx?: Pbx;
  dial: Dial;
  /** Throws for a PBX that no attempt could reach as it is written, so that nobody waits through the retries. */
  checkPbx: (pbx: Pbx, number: string) => void;
  /** For CMDRESP(TERMINAL). */
  print: (line: string) => void;
}

/** A command fills its result in as it goes, so a failure keeps what was known by then. */
interface Job {
  command: Command;
  result: VoiceResult;
  sound: Int16Array;
}

function named<Value>(keyword: string, name: string, known: Map<string, Value>): Value {
  const value = known.get(name.toUpperCase());
  if (value) return value;
  throw new Failure(
    'unknownName',
    `${keyword} is not in the config, which has ${[...known.keys()].join(', ') || 'none'}.`,
  );
}

const hungUp = (): Failure => new Failure('hungUp', 'The other party hung up.');
const stopped = (): Failure => new Failure('stopped', 'The command was stopped.');

/** Carries out the VOX commands. */
export class VoxEngine {
  readonly variables = new Variables();
  readonly queue: string[] = [];
  readonly #options: EngineOptions;
  readonly #channels: Channels;
  readonly #closed = new AbortController();

  constructor(options: EngineOptions) {
    this.#options = options;
    this.#channels = new Channels(options.config.channels);
    setMaxListeners(0, this.#closed.signal);
  }

  /** Never rejects. `words` stands in for the variable that VAR names. */
  async run(text: string, words?: string[]): Promise<VoiceResult> {
    const result: VoiceResult = { rc: 0, variables: {} };
    if (splitVerb(text).verb === 'CALLPLAY') Object.assign(result, { state: 'error', attempts: 0 });
    let command: Command | undefined;
    try {
      command = parseCommand(text);
      const sound = await this.#prepare(command, words);
      if (this.#closed.signal.aborted) throw stopped();
      await this.#execute({ command, result, sound });
    } catch (error) {
      Object.assign(result, describeFailure(this.#closed.signal.aborted ? stopped() : error));
    }
    if (command) this.#deliver(command, result);
    this.variables.set('RC', String(result.rc));
    this.variables.set('VOX.ERROR', result.error ?? '');
    return result;
  }

  /** Throws what can be known to be wrong without running the command. */
  async check(command: Command, variables: Variables): Promise<void> {
    const wordsIn = command.message?.wordsIn;
    await this.#prepare(command, wordsIn ? variables.words(wordsIn) : undefined);
  }

  async close(): Promise<void> {
    this.#closed.abort();
    await this.#channels.releaseAll();
  }

  async #prepare({ system, dialling, message }: Command, words?: string[]): Promise<Int16Array> {
    if (dialling || system !== undefined) this.#pbx(system);
    this.#timings(dialling?.timings);
    return message ? this.#load(message, words) : new Int16Array();
  }

  #pbx(system: string | undefined): Pbx {
    const { config, pbx = [...config.pbxs.values()].at(0) } = this.#options;
    if (system !== undefined) return named('SYSTEM', system, config.pbxs);
    if (!pbx)
      throw new Failure('unknownName', 'There is no PBX to call. Give its SIP address, or a config with "pbxs".');
    return pbx;
  }

  #timings(name = DEFAULT_TIMINGS_NAME): Timings {
    return named('NAME', name, this.#options.config.timings);
  }

  async #load({ files, wordsIn }: Message, given?: string[]): Promise<Int16Array> {
    const { sounds, voxRate } = this.#options.config;
    const paths = await findFiles(sounds, files);
    const words = wordsIn && (given ?? this.variables.words(wordsIn));
    try {
      return await loadMessage(words ? await filesForWords(paths[0], words) : paths, voxRate);
    } catch (error) {
      throw new Failure('badSound', (error as Error).message);
    }
  }

  /** A handle, user ID or PIN starts with a digit, so a name in its place can only mean a variable. */
  #valueOf(text: string): string {
    return (/^\d/.test(text) ? undefined : this.variables.get(text)) ?? text;
  }

  async #execute(job: Job): Promise<void> {
    const { verb, user, wanted, channel: handle, system } = job.command;
    if (user) {
      const hash = this.#options.config.pinHashes.get(this.#valueOf(user.id));
      if (await matchesHash(this.#valueOf(user.pin), hash)) return;
      throw new Failure('notVerified', 'The user ID or the PIN is wrong.');
    }
    if (wanted || (verb === 'CALLPLAY' && handle === undefined)) {
      const channel = await this.#channels.take(wanted?.number, wanted?.timeoutMs ?? 0, this.#closed.signal);
      Object.assign(channel, { system, isTemporary: !wanted });
      job.result.channel = channel.handle;
      return wanted ? undefined : this.#use(channel, job);
    }
    const channel = this.#channels.find(handle && this.#valueOf(handle));
    return verb === 'RELEASECHANNEL' ? this.#channels.release(channel) : this.#use(channel, job);
  }

  async #use(channel: Channel, job: Job): Promise<void> {
    if (channel.work) throw new Failure('channelInUse', 'Another command is using the channel.');
    const isCall = job.command.verb === 'CALLPLAY';
    if (isCall) job.result.channel = channel.handle;
    try {
      await (channel.work = isCall ? this.#callPlay(channel, job) : this.#playAndCollect(channel, job));
    } catch (error) {
      throw channel.released.signal.aborted ? stopped() : error;
    } finally {
      channel.work = undefined;
      if (isCall && channel.isTemporary && (job.command.dialling!.hangUp || !channel.conversation)) {
        delete job.result.channel;
        await this.#channels.release(channel);
      }
      this.#channels.assignFreeChannels();
    }
  }

  async #callPlay(channel: Channel, job: Job): Promise<void> {
    if (channel.conversation?.isOver === false) {
      throw new Failure('channelInUse', 'The channel is in a call. Release it first, or use HOOKSTATE(ONHOOK).');
    }
    const { tones, timings, hangUp } = job.command.dialling!;
    // The previous call may still be hanging up.
    await channel.conversation?.hangUp();
    channel.conversation = undefined;
    const conversation = await this.#connect(channel, job);
    try {
      if (channel.released.signal.aborted) throw stopped();
      await conversation.sendTonesAndWait(tones, this.#timings(timings));
      job.result.state = 'connected';
      await this.#play(conversation, job);
    } catch (error) {
      await conversation.hangUp();
      throw error;
    }
    if (hangUp) await conversation.hangUp();
  }

  async #connect(channel: Channel, { command, result }: Job): Promise<Conversation> {
    const { number, timings, rings, retries, waitMs } = command.dialling!;
    const { signal } = channel.released;
    const pbx = this.#pbx(command.system ?? channel.system);
    this.#options.checkPbx(pbx, number);
    const ringMs = rings * this.#timings(timings).ringMs;
    for (let attempt = 1; !signal.aborted; attempt++) {
      result.attempts = attempt;
      const dialled = await this.#options.dial({ pbx, number, ringMs, signal });
      if (dialled.state === 'connected') {
        return (channel.conversation = new Conversation(dialled.call, () => this.#channels.assignFreeChannels()));
      }
      if (attempt > retries || dialled.isFinal) {
        result.state = dialled.state;
        throw new Failure(dialled.state, dialled.cause);
      }
      await pause(waitMs, signal);
    }
    throw stopped();
  }

  async #play(conversation: Conversation, { command, result, sound }: Job): Promise<void> {
    result.endedBy = await conversation.play(sound, command.message!.interrupt);
    if (result.endedBy === 'hangup') throw hungUp();
  }

  /** PLAY, GETDIGITS, or both. */
  async #playAndCollect({ conversation }: Channel, job: Job): Promise<void> {
    const { message, collecting } = job.command;
    if (!conversation) throw new Failure('noCall', 'The channel is in no call.');
    // Skip the prompt if the other party has already pressed keys.
    if (message?.interrupt && collecting && conversation.waitingKeys > 0) job.result.endedBy = 'key';
    else if (message) await this.#play(conversation, job);
    if (!collecting) return;
    const { digits, endedEarly } = await conversation.collect(collecting);
    if (endedEarly) throw hungUp();
    job.result.digits = digits;
    const { prefix } = job.command;
    if (collecting.count === 0) job.result.variables = { [`${prefix}.0`]: String(conversation.waitingKeys) };
    else job.result.variables = collecting.asOneString ? { [prefix]: digits } : stem(prefix, [...digits]);
  }

  #deliver({ verb, prefix, destination }: Command, result: VoiceResult): void {
    const value = verb === 'GETCHANNEL' ? result.channel : result.state;
    if (value) result.variables = { [prefix]: value };
    if (destination === 'NOWHERE') result.variables = {};
    if (destination === 'REXX') this.variables.drop(prefix);
    for (const [name, text] of Object.entries(result.variables)) {
      if (destination === 'REXX') this.variables.set(name, text);
      else if (destination === 'XDQ') this.queue.push(text);
      else this.#options.print(`${name}=${text}`);
    }
  }
}
