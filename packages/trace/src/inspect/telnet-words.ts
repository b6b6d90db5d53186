import { DataType, DO, DONT, halfwordAt, RejectReason, RequestFlag, ResponseKind } from '@greenroom/tn3270/wire';
import { ResponseWanted, TelnetOption, TerminalTypeVerb, Tn3270eFunction } from '@greenroom/tn3270/wire';
import { EnvironmentVerb, EnvironmentWord, Tn3270eWord, WILL, WONT } from '@greenroom/tn3270/wire';
import { bitNames, hexName, nameIn, quotedAscii, telnetNameIn } from './words.ts';

/** RFC 854. */
// prettier-ignore
const COMMANDS = {
  DO, DONT, WILL, WONT, goAhead: 0xf9, eraseLine: 0xf8, eraseCharacter: 0xf7, areYouThere: 0xf6, abortOutput: 0xf5,
  interruptProcess: 0xf4, break: 0xf3, dataMark: 0xf2, nop: 0xf1, se: 0xf0,
};
const OPTIONS = { ...TelnetOption, naws: 31, linemode: 34, startTls: 46 };
/** RFC 2355, section 10.4.1. */
const NEGATIVE_CODES = { commandReject: 0, interventionRequired: 1, operationCheck: 2, componentDisconnected: 3 };

export function commandWords([command, option]: Uint8Array): string {
  const name = telnetNameIn(COMMANDS, command);
  return option === undefined ? name : `${name} ${telnetNameIn(OPTIONS, option)}`;
}

/** ASCII names, with control bytes between them that stand for words. */
function namesAndWords(bytes: Uint8Array, words: Record<string, number>): string[] {
  const parts: string[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + 1;
    if (bytes[start] < 0x20) parts.push(telnetNameIn(words, bytes[start]));
    else {
      while (bytes[end] >= 0x20) end++;
      parts.push(quotedAscii(bytes.subarray(start, end)));
    }
  }
  return parts;
}

function tn3270eWords(data: Uint8Array): string[] {
  const [subject, verb] = data;
  const operands = data.subarray(2);
  const head = namesAndWords(data.subarray(0, 2), Tn3270eWord);
  if (subject === Tn3270eWord.functions) {
    return [...head, ...Array.from(operands, (code) => telnetNameIn(Tn3270eFunction, code))];
  }
  if (verb === Tn3270eWord.reject) return [...head, 'REASON', telnetNameIn(RejectReason, operands[1])];
  return [...head, ...namesAndWords(operands, Tn3270eWord)];
}

function operandWords(option: number, data: Uint8Array): string[] {
  if (data.length === 0) return [];
  if (option === OPTIONS.tn3270e) return tn3270eWords(data);
  if (option === OPTIONS.terminalType) return namesAndWords(data, TerminalTypeVerb);
  if (option !== OPTIONS.newEnviron) return [hexName(data)];
  return [telnetNameIn(EnvironmentVerb, data[0]), ...namesAndWords(data.subarray(1), EnvironmentWord)];
}

export const subnegotiationWords = (data: Uint8Array): string =>
  ['SB', telnetNameIn(OPTIONS, data[0]), ...operandWords(data[0], data.subarray(1)), 'SE'].join(' ');

export function headerWords(record: Uint8Array): string {
  const [type, request, response] = record;
  const parts = [
    nameIn(DataType, type),
    ...bitNames(RequestFlag, request),
    `response=${nameIn(type === DataType.response ? ResponseKind : ResponseWanted, response)}`,
    `sequence=${halfwordAt(record, 3)}`,
  ];
  return `TN3270E(${parts.join(',')})`;
}

export const responseWords = (kind: number, code: number): string =>
  kind === ResponseKind.positive ? 'Positive response' : `Negative response ${nameIn(NEGATIVE_CODES, code)}`;
