/**
 * v1/ holds what the first release wrote or read. Those files are never edited or made again: a test that fails on one
 * means that users' files have stopped opening. v2/ holds the formats that the second release added.
 */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const samplePath = (name: string, folder = 'v1') => fileURLToPath(new URL(`${folder}/${name}`, import.meta.url));
export const sampleBytes = (name: string, folder?: string) => readFileSync(samplePath(name, folder));
export const sampleText = (name: string, folder?: string) => sampleBytes(name, folder).toString();
export const sampleJson = (name: string, folder?: string) => JSON.parse(sampleText(name, folder));
