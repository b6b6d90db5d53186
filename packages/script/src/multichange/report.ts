/** The wording of a report, for the page and the command line alike. */
import { excerpt } from '../problem.ts';
import type { Leftover, Outcome, RequestResult } from './outcome.ts';
import type { ChangeRequest } from './request.ts';

export type Tally = Record<Outcome['status'], number>;

/** Leaves out the values, since one may be meant for a hidden field. */
export function describeRequest(request: ChangeRequest): string {
  const id = request.kind === 'ERASE-INTERACTION' ? request.data : request.screen;
  const name = `${request.kind} on ${excerpt(id.text)}`;
  return request.line === undefined ? name : `Line ${request.line}, ${name}`;
}

export const describeOutcome = ({ image, status, detail }: Outcome): string => `Screen ${image} ${status}: ${detail}`;

const PLACES: Record<Leftover['place'], string> = {
  screen: 'on screen',
  'typed text': 'typed on screen',
  'pop-up': 'in a pop-up of screen',
  chapter: 'in the chapter title of screen',
  title: 'in the title',
  description: 'in the description',
};

export const describeLeftover = ({ text, place, image }: Leftover): string =>
  `${excerpt(text)} is still ${PLACES[place]}${image ? ` ${image}` : ''}.`;

export function tallyOf(results: readonly RequestResult[]): Tally {
  const tally = { changed: 0, rejected: 0, skipped: 0 };
  for (const { outcomes } of results) for (const { status } of outcomes) tally[status]++;
  return tally;
}

/** As `2 changed, 1 rejected`, or `matched nothing`. */
export function describeTally(tally: Tally): string {
  const parts = Object.entries(tally).flatMap(([status, count]) => (count > 0 ? `${count} ${status}` : []));
  return parts.join(', ') || 'matched nothing';
}

/** The lines of one script's report: each request, and what it did indented below it. */
export function describeResults(results: readonly RequestResult[]): string[] {
  return results.flatMap((result) => [
    `${describeRequest(result.request)}: ${describeTally(tallyOf([result]))}`,
    ...result.outcomes.map((outcome) => `  ${describeOutcome(outcome)}`),
    ...(result.leftovers ?? []).map((leftover) => `  ${describeLeftover(leftover)}`),
    ...(result.hint ? [`  ${result.hint}`] : []),
  ]);
}
