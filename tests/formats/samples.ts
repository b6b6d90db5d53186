/**
 * v1/ holds what the first release wrote or read. Those files are never edited or made again: a test that fails on one
 * means that users' files have stopped opening. A new version of a format gets a sample in a new folder.
 */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const samplePath = (name: string) => fileURLToPath(new URL(`v1/${name}`, import.meta.url));
export const sampleBytes = (name: string) => readFileSync(samplePath(name));
export const sampleText = (name: string) => sampleBytes(name).toString();
export const sampleJson = (name: string) => JSON.parse(sampleText(name));
