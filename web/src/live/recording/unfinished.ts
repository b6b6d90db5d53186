import { browserStore } from '../../data/storage.ts';

/** Set while a recording may be unfinished, so that the terminal page opens the drafts only then. */
const KEY = 'greenroom.recording';

export const mayBeUnfinished = (): boolean => browserStore.readText(KEY) !== undefined;

/** Where storage refuses, the recording is still listed with the drafts. */
export const noteUnfinished = (any: boolean): void => void browserStore.writeText(KEY, any ? '1' : undefined);
