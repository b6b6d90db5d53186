import type { ScreenImage } from '@greenroom/tn3270';
import { editScript } from '../edit/edit-script.ts';
import { applyInput } from '../image/apply-input.ts';
import type { Group, Script } from '../model.ts';
import { BadValue, excerpt, ScriptError } from '../problem.ts';
import { LazyInput, LazyOutput } from '../read/groups.ts';
import { oneLine } from '../syntax/lines.ts';
import { codePageNote } from './code-page.ts';
import { assertValid } from './control-file.ts';
import { changeInputs } from './inputs.ts';
import { addScript, eraseInteractions } from './interactions.ts';
import { judge, matchesOf } from './match.ts';
import type { Match, Trace, Verdict } from './match.ts';
import type { ChangedScript, Outcome, RequestResult } from './outcome.ts';
import type { ChangeRequest } from './request.ts';
import { addField, deleteField, modifyConstant } from './screens.ts';

export interface ApplyOptions {
  /** Gives the script that an ADD-SCRIPT names. If it throws, the request is rejected with its message. */
  loadScript?: (name: string) => Script | Promise<Script>;
}

async function load(name: string, { loadScript }: ApplyOptions): Promise<Script | BadValue> {
  const cause = `${excerpt(name)} cannot be added.`;
  try {
    return loadScript ? await loadScript(name) : new BadValue(cause, 'Give a loadScript function.');
  } catch (error) {
    return new BadValue(cause, oneLine(error instanceof Error ? error.message : String(error)));
  }
}

async function verdictsOf(
  script: Script,
  request: ChangeRequest,
  matches: Iterable<Match>,
  options: ApplyOptions,
): Promise<Verdict[]> {
  const each = (decide: (match: Match) => Verdict | Verdict[]): Verdict[] => Array.from(matches, decide).flat();
  switch (request.kind) {
    case 'ADD-SCRIPT':
      return addScript(script, matches, request.script, await load(request.script, options));
    case 'ERASE-INTERACTION':
      return eraseInteractions(script, matches, request);
    case 'ADD-FIELD':
      return each((match) => judge(match.index, () => addField(match, request)));
    case 'DELETE-FIELD':
      return each((match) => judge(match.index, () => deleteField(match, request)));
    case 'MODIFY-CONSTANT':
      return each((match) => judge(match.index, () => modifyConstant(match, request)));
    case 'ADD-INPUT':
    case 'REPLACE-INPUT': {
      const note = await codePageNote(script.codePage, request.kind === 'ADD-INPUT' ? request.value : request.to);
      return each((match) => changeInputs(match, request, note));
    }
    default:
      return each((match) => changeInputs(match, request));
  }
}

/** A script can still outgrow a limit, which only reading it shows. The request is then rejected as a whole. */
function carryOut(script: Script, verdicts: Verdict[]): { script: Script; verdicts: Verdict[] } {
  try {
    return {
      script: editScript(
        script,
        verdicts.flatMap(({ changes = [] }) => changes),
      ),
      verdicts,
    };
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const detail = `The result could not be read. ${error.problem.cause} ${error.problem.fix}`;
    const reject = (verdict: Verdict): Verdict =>
      verdict.status === 'changed' ? { index: verdict.index, status: 'rejected', detail } : verdict;
    return { script, verdicts: verdicts.map(reject) };
  }
}

/** The traces of the new script's images, and for each verdict the index of the image that shows what it did. */
function retrace(
  old: readonly Trace[],
  verdicts: readonly Verdict[],
): { traces: Trace[]; shown: Map<Verdict, number> } {
  const traces: Trace[] = [];
  const shown = new Map<Verdict, number>();
  let next = 0;
  const keepUpTo = (end: number): void => {
    while (next < end) traces.push(old[next++]);
  };
  for (const verdict of verdicts.filter(({ status }) => status === 'changed')) {
    const { index, erased, added } = verdict;
    keepUpTo(added ? added.after + 1 : index);
    if (erased) next += erased;
    else shown.set(verdict, traces.length);
    if (!added) old[index].text = undefined;
    else for (let count = 0; count < added.count; count++) traces.push({ image: old[added.after].image });
  }
  keepUpTo(old.length);
  return { traces, shown };
}

/** A slice keeps its whole string alive, and a run has one version of the script for each request. */
const detached = (text: string): string => ` ${text}`.slice(1);

function sourceOf(group: Group): ConstructorParameters<typeof LazyOutput>[0] {
  const { body, firstLine, lastLine } = group as LazyOutput | LazyInput;
  return { body: detached(body), firstLine, lastLine };
}

/** Few images are ever looked at, so each is built when it is asked for. */
function viewOf(group: Group): () => ScreenImage {
  const shown = group.kind === 'output' ? group : group.output;
  const output = shown && new LazyOutput(sourceOf(shown));
  const input = group.kind === 'input' && new LazyInput(sourceOf(group));
  return () => (input ? applyInput(input.read(), output?.read().screen).screen : output!.read().screen);
}

const noImage = (): undefined => undefined;

const outcomeOf = ({ status, detail }: Verdict, image: number, before: Group, after?: Group): Outcome => ({
  status,
  image,
  detail: detached(detail),
  before: viewOf(before),
  after: after ? viewOf(after) : noImage,
});

/**
 * Applies each request, in order, to every screen that it matches in the script as the earlier ones left it.
 * Throws a `ScriptError` for a request that a control file could not hold.
 */
export async function applyRequests(
  original: Script,
  requests: readonly ChangeRequest[],
  options: ApplyOptions = {},
): Promise<ChangedScript> {
  requests.forEach(assertValid);
  const results: RequestResult[] = [];
  let script = original;
  let traces = script.groups.map((_, index): Trace => ({ image: index + 1 }));
  for (const request of requests) {
    const ids = [request.screen ?? [], request.kind === 'ERASE-INTERACTION' ? request.data : []].flat();
    let hint: string | undefined;
    const matches = matchesOf(script, traces, ids, (describe) => (hint ??= describe()));
    const done = carryOut(script, await verdictsOf(script, request, matches, options));
    const next = retrace(traces, done.verdicts);
    const outcomes = done.verdicts.map((verdict) => {
      const after = done.script.groups[next.shown.get(verdict) ?? -1];
      return outcomeOf(verdict, traces[verdict.index].image, script.groups[verdict.index], after);
    });
    results.push({ request, outcomes, hint: outcomes.length === 0 ? hint : undefined });
    [script, traces] = [done.script, next.traces];
  }
  return { script, results };
}
