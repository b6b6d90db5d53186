// A request has the operands of its command, with their defaults. Its times are in tenths of a second, as theirs are.

export type CallState = 'connected' | 'busy' | 'noanswer' | 'error';

export interface VoiceResult {
  /** 0, or the number in `error`. */
  rc: number;
  /** As `VOX5204E …`. */
  error?: string;
  /** The handle of the channel that GETCHANNEL or CALLPLAY holds. */
  channel?: string;
  /** How the last attempt of CALLPLAY ended. */
  state?: CallState;
  /** How often CALLPLAY dialled. */
  attempts?: number;
  /** What ended the message. */
  endedBy?: 'end' | 'key' | 'hangup';
  /** The keys that were collected, without the one that ended them. */
  digits?: string;
  /** What the command returns, under the names that REXX would have. */
  variables: Record<string, string>;
}

interface Returning {
  /** The name of a PBX in the config. */
  system?: string;
  prefix?: string;
  cmdResp?: 'REXX' | 'XDQ' | 'TERMINAL' | 'NOWHERE';
}

export interface ChannelRequest extends Returning {
  channel?: string;
}

export interface GetChannelRequest extends Returning {
  channelNum?: number;
  timeout?: number;
}

export interface PlayRequest extends ChannelRequest {
  /** With `words`, the folder of a word library. */
  file: string | readonly string[];
  words?: string | readonly string[];
  interrupt?: boolean;
}

export interface CallPlayRequest extends PlayRequest {
  toneString: string;
  /** The name of a set of timings in the config. */
  name?: string;
  rings?: number;
  retry?: number;
  wait?: number;
  hookState?: 'ONHOOK' | 'OFFHOOK';
}

export interface GetDigitsRequest extends ChannelRequest {
  count?: number;
  idDelay?: number;
  termKey?: string;
  singleString?: boolean;
}

export interface VerifyUserRequest extends Returning {
  userId: string;
  pin: string;
}
