export type {
  CallPlayRequest,
  CallState,
  ChannelRequest,
  GetChannelRequest,
  GetDigitsRequest,
  PlayRequest,
  VerifyUserRequest,
  VoiceResult,
} from './commands/types.ts';
export type { Pbx } from './line.ts';
export { callPlay, Voice } from './voice.ts';
export type { VoiceOptions } from './voice.ts';
