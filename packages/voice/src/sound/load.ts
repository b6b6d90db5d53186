import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { SAMPLE_RATE } from '../line.ts';
import { resample } from './resample.ts';
import { decodeVox } from './vox.ts';
import { isWav, readWav } from './wav.ts';
import type { Recording } from './wav.ts';

export type VoxRate = 6000 | 8000;

const MAX_SECONDS = 600;
const MAX_FILE_BYTES = 256 * 1024 * 1024;
const TOO_LONG = 'A message may last 10 minutes at most.';
const READ_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'A word library is a folder, and so is each part of a path but the last.',
  EACCES: 'This user may not read it.',
};

function unreadable(path: string, cause: unknown): Error {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new Error(`Cannot play ${path}. ${READ_ERRORS[code] ?? message}`, { cause });
}

async function readRecording(path: string, voxRate: VoxRate): Promise<Recording> {
  const file = await stat(path);
  if (file.isDirectory()) throw new Error('It is a folder. For a word library, add FILETYPE(WORDLIB).');
  if (!file.isFile()) throw new Error('It is not a plain file.');
  if (file.size > MAX_FILE_BYTES) throw new Error('It is larger than 256 MB.');
  const bytes = await readFile(path);
  if (isWav(bytes)) return readWav(bytes);
  // A .vox file has no header, so any bytes would play, as loud noise.
  const isOtherFormat = /^(ID3[^]\0|OggS|fLaC|FORM|RIFF|\.snd|[^]{4}ftyp)/.test(bytes.toString('latin1', 0, 8));
  if (isOtherFormat || !/\.vox$/i.test(path)) throw new Error('It is neither WAV nor Dialogic .vox. Save it as WAV.');
  if (bytes.length * 2 > MAX_SECONDS * voxRate) throw new Error(TOO_LONG);
  const samples = decodeVox(bytes);
  return { rate: voxRate, length: samples.length, at: (frame) => samples[frame] };
}

async function loadSound(path: string, voxRate: VoxRate): Promise<Int16Array> {
  try {
    const recording = await readRecording(path, voxRate);
    if (recording.length === 0) throw new Error('It holds no sound.');
    if (recording.length > MAX_SECONDS * recording.rate) throw new Error(TOO_LONG);
    return await resample(recording);
  } catch (cause) {
    throw unreadable(path, cause);
  }
}

/** The files as one sound, with no gaps. */
export async function loadMessage(paths: string[], voxRate: VoxRate): Promise<Int16Array> {
  const sounds = new Map<string, Int16Array>();
  let length = 0;
  for (const path of paths) {
    const sound = sounds.get(path) ?? (await loadSound(path, voxRate));
    sounds.set(path, sound);
    length += sound.length;
    if (length > MAX_SECONDS * SAMPLE_RATE) throw new Error(TOO_LONG);
  }
  const message = new Int16Array(length);
  let at = 0;
  for (const sound of paths.map((path) => sounds.get(path)!)) {
    message.set(sound, at);
    at += sound.length;
  }
  return message;
}

const fold = (word: string): string => word.normalize().toLowerCase();

/** Scripts from Windows, and REXX, which folds bare names to upper case, rely on letter case not mattering. */
async function findInAnyCase(path: string): Promise<string | undefined> {
  const names = await readdir(dirname(path)).catch(() => []);
  const matches = names.filter((name) => fold(name) === fold(basename(path)));
  const name = matches.length === 1 ? matches[0] : matches.find((each) => each === basename(path));
  return name && join(dirname(path), name);
}

/** Quotes keep a name with blanks whole. Where no such file exists, they may hold a list, as in the manual. */
export async function findFiles(folder: string, names: string[]): Promise<string[]> {
  const paths: string[] = [];
  for (const name of names) {
    const path = resolve(folder, name);
    const found = await findInAnyCase(path);
    const parts = name.split(/(?<=\.vox|\.wav) +/i);
    paths.push(...(found || parts.length === 1 ? [found ?? path] : await findFiles(folder, parts)));
  }
  return paths;
}

/** A word is looked up among the names in the folder, so text from a host can reach no other file. */
export async function filesForWords(library: string, words: string[]): Promise<string[]> {
  const names = await readdir(library).catch((cause) => Promise.reject(unreadable(library, cause)));
  const sounds = names.filter((name) => /\.(wav|vox)$/i.test(name)).sort();
  const files = new Map(sounds.map((name) => [fold(name.slice(0, -4)), join(library, name)]));
  const spell = (word: string): string[] =>
    [...word].flatMap((character) => {
      const file = files.get(character);
      if (file || !/[\p{L}\p{N}]/u.test(character)) return file ?? [];
      throw new Error(`The word library ${library} lacks "${word.slice(0, 40)}", and "${character}" to spell it.`);
    });
  const paths = words
    .map(fold)
    .flatMap((word) => files.get(word) ?? files.get(word.replace(/^\p{P}+|(?<!\p{P})\p{P}+$/gu, '')) ?? spell(word));
  if (paths.length === 0) throw new Error('The message has no words.');
  return paths;
}
