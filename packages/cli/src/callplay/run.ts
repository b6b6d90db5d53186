import { printable } from '@greenroom/demo/export';
import { CODES, engineFor, linesOfProgram, runProgram } from '@greenroom/voice';
import type { VoiceResult } from '@greenroom/voice';
import { say } from '../files.ts';
import { readStandardInput } from '../prompt.ts';
import { statusOfStop, withOrderlyStop } from '../signals.ts';
import { print } from '../standard-output.ts';

interface Options {
  sip?: string;
  user?: string;
  config?: string;
  voxRate?: '6000' | '8000';
  json?: boolean;
}

const EXIT_STATUS: Record<number, number> = {
  0: 0,
  [CODES.busy]: 2,
  [CODES.noanswer]: 3,
  [CODES.hungUp]: 4,
  [CODES.notVerified]: 5,
};

async function linesOf(argument: string): Promise<string[]> {
  if (argument !== '-') return [argument];
  const lines = linesOfProgram(await readStandardInput('Pipe the commands in.'));
  if (lines.length === 0) throw new Error('Standard input holds no command.');
  return lines;
}

function textOf({ state, variables }: VoiceResult): string {
  const lines = state ? [state] : Object.entries(variables).map(([name, value]) => `${name}=${value}`);
  return lines.map((line) => `${line}\n`).join('');
}

/** Gives the exit status, once every call has ended. */
export async function runCallplay(args: string[], { sip, user, config, voxRate, json }: Options): Promise<number> {
  if (!sip && !config) throw new Error('Name the PBX with --sip, or give --config.');
  if (user && !sip) throw new Error('--user goes with --sip. In a config, each PBX has its own "user".');
  const pbx = sip && { uri: sip, user, password: process.env.GREENROOM_SIP_PASSWORD || undefined };
  // Every result is printed below, so CMDRESP(TERMINAL) has nothing to add.
  const engine = engineFor({ config, pbx, voxRate: voxRate && (Number(voxRate) as 6000 | 8000) }, () => {});
  const lines = (await Promise.all(args.map(linesOf))).flat();

  return withOrderlyStop(async (stop) => {
    stop.addEventListener('abort', () => void engine.close());
    const { rc } = await runProgram(engine, lines, (result, command) => {
      void print(json ? `${JSON.stringify({ version: 1, command, ...result })}\n` : textOf(result));
      if (result.error) say(`greenroom: ${lines.length > 1 ? `Command ${command}: ` : ''}${printable(result.error)}`);
    }).finally(() => engine.close());
    return statusOfStop(stop) ?? EXIT_STATUS[rc] ?? 1;
  });
}
