import { counted } from '@greenroom/demo';
import { describeRequest, describeResults, describeTally, tallyOf } from '@greenroom/script/multichange';
import type { ChangeRequest, RequestResult, Tally } from '@greenroom/script/multichange';
import type { FileResult } from './change-file.ts';
import type { Job, Plan } from './plan.ts';

const MISSED = 'Where a request matched nothing, check its ID: letter case and blanks count, and * is no wildcard.';

const indented = (line: string): string => `  ${line}`;

/** The report of a run. It keeps only text and counts, since an outcome would keep its whole script in memory. */
export class Report {
  /** For standard error. */
  readonly failures: string[] = [];
  readonly #lines: string[] = [];
  readonly #counts = { changed: 0, unchanged: 0, failed: 0, 'passed over': 0 };
  readonly #totals: readonly { request: ChangeRequest; tally: Tally }[];
  readonly #plan: Plan;
  #written = 0;

  constructor(plan: Plan, requests: readonly ChangeRequest[]) {
    this.#plan = plan;
    this.#totals = requests.map((request) => ({ request, tally: tallyOf([]) }));
  }

  get rejections(): number {
    return this.#totals.reduce((sum, { tally }) => sum + tally.rejected, 0);
  }

  get missedSome(): boolean {
    return this.#totals.some(({ tally }) => Object.values(tally).every((count) => count === 0));
  }

  get foundNoScript(): boolean {
    return this.#counts['passed over'] === this.#plan.jobs.length;
  }

  add(job: Job, result: FileResult): void {
    if ('results' in result) return this.#addDone(job, result.status, result.results);
    // Notes and the like share a folder with scripts, but a file that is named as a script must be one.
    if (result.status === 'no script' && this.#plan.isFolder && !/\.script$/i.test(job.source)) {
      this.#counts['passed over']++;
      this.#lines.push(`${job.source}: passed over, not a script`);
      return;
    }
    this.#counts.failed++;
    this.#lines.push(`${job.source}: failed, nothing written`);
    this.#addResults(result.preview ?? []);
    this.failures.push(result.message);
  }

  #addDone({ source, target, inPlace }: Job, status: 'changed' | 'unchanged', results: readonly RequestResult[]): void {
    this.#counts[status]++;
    if (status === 'changed' || !inPlace) this.#written++;
    this.#lines.push(`${inPlace ? source : `${source} -> ${target}`}: ${status}`);
    this.#addResults(results);
    results.forEach(({ outcomes }, index) => outcomes.forEach(({ status }) => this.#totals[index].tally[status]++));
  }

  /** In a folder most requests are for other scripts. The totals name those that matched in none. */
  #addResults(results: readonly RequestResult[]): void {
    const relevant = results.filter(({ outcomes, hint }) => !this.#plan.isFolder || outcomes.length > 0 || hint);
    for (const line of describeResults(relevant)) this.#lines.push(indented(line));
  }

  lines({ dryRun }: { dryRun?: boolean }): string[] {
    const { isFolder, jobs } = this.#plan;
    const tried = Object.values(this.#counts).reduce((sum, count) => sum + count);
    const counts = Object.entries({ ...this.#counts, 'not reached': jobs.length - tried })
      .filter(([, count]) => count > 0)
      .map(([what, count]) => `${count.toLocaleString('en')} ${what}`);
    const totals = this.#totals.map(({ request, tally }) => `${describeRequest(request)}: ${describeTally(tally)}`);
    const done = this.#counts.changed + this.#counts.unchanged;
    const hasTotals = isFolder && done > 0;
    const written = dryRun ? 'Dry run: nothing was written.' : `Wrote ${counted(this.#written, 'file')}.`;
    const rejected = this.rejections > 0 ? ` ${counted(this.rejections, 'change')} rejected.` : '';
    return [
      ...this.#lines,
      ...(hasTotals ? ['', 'In all scripts that were done:', ...totals.map(indented)] : []),
      ...(this.missedSome && done > 0 ? ['', MISSED] : []),
      '',
      `${counted(jobs.length, 'file')}: ${counts.join(', ')}.${rejected} ${written}`,
    ];
  }
}
