/** Which hosts have print jobs in this browser, so that the page opens their database only when there are some. */
import { browserStore } from '../../data/storage.ts';

/** Two gateways under one origin may each have a host of this name. */
export const jobsKey = (host: string): string => `${location.pathname}${host}`;

const itemName = (host: string): string => `greenroom.printJobs.${jobsKey(host)}`;

export const keptJobCount = (host: string): number => Number(browserStore.readText(itemName(host))) || 0;

export function noteJobCount(host: string, count: number): void {
  browserStore.writeText(itemName(host), count > 0 ? String(count) : undefined);
}
