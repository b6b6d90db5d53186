import { dateAndTime } from '../../ui/words.ts';

const START = 'Recording of ';

/** What a recording is called until its author names it. */
export const provisionalTitle = (hostName: string): string => `${START}${hostName}, ${dateAndTime(Date.now())}`;

export const isProvisional = (title: string): boolean => title.startsWith(START) && /, .*\d/.test(title);
