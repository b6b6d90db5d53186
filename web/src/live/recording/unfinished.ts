import { browserStore } from '../../data/storage.ts';

/** A note that some tab has begun a recording, so that the terminal page need not open the drafts to find none. */
const KEY = 'greenroom.recording';

export const mayBeUnfinished = (): boolean => browserStore.readText(KEY) !== undefined;

/** Where storage refuses, the recording is still listed with the drafts. */
export const noteUnfinished = (any: boolean): void => void browserStore.writeText(KEY, any ? '1' : undefined);
