import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { OperandError } from '@greenroom/operands';
import { decodeMember, MAX_MEMBER_BYTES, readMember } from '../autologon/member.ts';
import { memberName, parseStart, resolveStart } from '../autologon/start.ts';
import type { Start } from '../autologon/types.ts';
import { readPastLimit } from './files.ts';

export interface MemberSource {
  /** The folder of the BBVTASxx members. The current one by default. */
  readonly members?: string;
  /** Of a member, where it cannot be detected. */
  readonly encoding?: string;
  /** The texts of members that stand in for those which the folder lacks. */
  readonly builtIn?: Readonly<Record<string, string>>;
  readonly onWarning?: (message: string) => void;
}

const BACKUP = /\.(bak|old|orig|swp|tmp)$/i;

/** Downloads come in either letter case, and often gain an extension. */
async function findMember(folder: string, name: string): Promise<string | undefined> {
  const files = await readdir(folder).catch((cause) => {
    throw new Error(`The folder of members, ${folder}, cannot be read (${cause.code}).`, { cause });
  });
  const found = files.filter((file) => file.replace(/\.\w+$/, '').toUpperCase() === name && !BACKUP.test(file));
  if (found.length > 1) throw new Error(`${found.join(' and ')} in ${folder} are both ${name}. Keep one of them.`);
  return found.length === 1 ? join(folder, found[0]) : undefined;
}

/** Parses a START command, reads its member, and merges the two. */
export async function readStart(text: string, source: MemberSource = {}): Promise<Start> {
  const { members = '.', encoding, builtIn, onWarning } = source;
  const command = parseStart(text);
  const name = memberName(command.suffix);
  const file = await findMember(members, name);
  let member = builtIn?.[name];
  if (file) {
    const bytes = await readPastLimit(createReadStream(file), MAX_MEMBER_BYTES).catch((cause) => {
      throw new Error(`${file} cannot be read (${cause.code}).`, { cause });
    });
    member = await decodeMember(bytes, file, encoding);
  }
  if (member === undefined && command.suffix) {
    const place = members === '.' ? 'the current folder' : members;
    throw new OperandError('bad', 'SUF', `SUF=${command.suffix} names the member ${name}, which is not in ${place}.`);
  }
  return resolveStart(command, readMember(member ?? '', { file: file ?? name, onWarning }));
}
