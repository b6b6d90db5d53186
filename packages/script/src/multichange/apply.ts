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
import { leftoversOf } from './leftovers.ts';
import type { OldText } from './leftovers.ts';
import { changeOrReject, matchesOf } from './match.ts';
import type { Match, ImageHistory, ImageChange } from './match.ts';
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

async function imageChangesOf(
  script: Script,
  request: ChangeRequest,
  matches: Iterable<Match>,
  options: ApplyOptions,
): Promise<ImageChange[]> {
  const each = (decide: (match: Match) => ImageChange | ImageChange[]): ImageChange[] =>
    Array.from(matches, decide).flat();
  switch (request.kind) {
    case 'ADD-SCRIPT':
      return addScript(script, matches, request.script, await load(request.script, options));
    case 'ERASE-INTERACTION':
      return eraseInteractions(script, matches, request);
    case 'ADD-FIELD':
      return each((match) => changeOrReject(match.index, () => addField(match, request)));
    case 'DELETE-FIELD':
      return each((match) => changeOrReject(match.index, () => deleteField(match, request)));
    case 'MODIFY-CONSTANT':
      return each((match) => changeOrReject(match.index, () => modifyConstant(match, request)));
    case 'ADD-INPUT':
    case 'REPLACE-INPUT': {
      const note = await codePageNote(script.codePage, request.kind === 'ADD-INPUT' ? request.value : request.to);
      return each((match) => changeInputs(match, request, note));
    }
    default:
      return each((match) => changeInputs(match, request));
  }
}

/** The edited script may exceed a limit, which shows only when it is read again. The whole request is then rejected. */
function applyChanges(script: Script, imageChanges: ImageChange[]): { script: Script; imageChanges: ImageChange[] } {
  try {
    return {
      script: editScript(
        script,
        imageChanges.flatMap(({ changes = [] }) => changes),
      ),
      imageChanges,
    };
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const detail = `The result could not be read. ${error.problem.cause} ${error.problem.fix}`;
    const reject = (change: ImageChange): ImageChange =>
      change.status === 'changed' ? { index: change.index, status: 'rejected', detail } : change;
    return { script, imageChanges: imageChanges.map(reject) };
  }
}

/** The histories of the new script's images and, for each change, the index of the image that shows its result. */
function updateHistories(
  old: readonly ImageHistory[],
  imageChanges: readonly ImageChange[],
): { histories: ImageHistory[]; shown: Map<ImageChange, number> } {
  const histories: ImageHistory[] = [];
  const shown = new Map<ImageChange, number>();
  let next = 0;
  const keepUpTo = (end: number): void => {
    while (next < end) histories.push(old[next++]);
  };
  for (const change of imageChanges.filter(({ status }) => status === 'changed')) {
    const { index, erased, added } = change;
    keepUpTo(added ? added.after + 1 : index);
    if (erased) next += erased;
    else shown.set(change, histories.length);
    if (!added) old[index].text = undefined;
    else for (let count = 0; count < added.count; count++) histories.push({ image: old[added.after].image });
  }
  keepUpTo(old.length);
  return { histories, shown };
}

/**
 * Copies a string. A slice would keep the whole script in memory, and a run makes one version of it for each request.
 */
const copyOfString = (text: string): string => ` ${text}`.slice(1);

function sourceOf(group: Group): ConstructorParameters<typeof LazyOutput>[0] {
  const { body, firstLine, lastLine } = group as LazyOutput | LazyInput;
  return { body: copyOfString(body), firstLine, lastLine };
}

/** Few images are ever looked at, so each is built when it is asked for. */
function viewOf(group: Group): () => ScreenImage {
  const shown = group.kind === 'output' ? group : group.output;
  const output = shown && new LazyOutput(sourceOf(shown));
  const input = group.kind === 'input' && new LazyInput(sourceOf(group));
  return () => (input ? applyInput(input.read(), output?.read().screen).screen : output!.read().screen);
}

const noImage = (): undefined => undefined;

const outcomeOf = ({ status, detail }: ImageChange, image: number, before: Group, after?: Group): Outcome => ({
  status,
  image,
  detail: copyOfString(detail),
  before: viewOf(before),
  after: after ? viewOf(after) : noImage,
});

function oldTextOf({ old, index }: ImageChange, image: number, { groups }: Script): OldText[] {
  if (!old) return [];
  return [{ ...old, text: copyOfString(old.text), typedAt: groups[index].kind === 'input' ? image : undefined }];
}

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
  const oldTexts: OldText[][] = [];
  let script = original;
  let histories = script.groups.map((_, index): ImageHistory => ({ image: index + 1 }));
  for (const request of requests) {
    const ids = [request.screen ?? [], request.kind === 'ERASE-INTERACTION' ? request.data : []].flat();
    let hint: string | undefined;
    const matches = matchesOf(script, histories, ids, (describe) => (hint ??= describe()));
    const done = applyChanges(script, await imageChangesOf(script, request, matches, options));
    const next = updateHistories(histories, done.imageChanges);
    const outcomes = done.imageChanges.map((change) => {
      const after = done.script.groups[next.shown.get(change) ?? -1];
      return outcomeOf(change, histories[change.index].image, script.groups[change.index], after);
    });
    results.push({ request, outcomes, hint: outcomes.length === 0 ? hint : undefined });
    oldTexts.push(done.imageChanges.flatMap((change) => oldTextOf(change, histories[change.index].image, script)));
    [script, histories] = [done.script, next.histories];
  }
  const leftovers = leftoversOf(script, histories, oldTexts);
  return { script, results: results.map((result, index) => ({ ...result, leftovers: leftovers[index] })) };
}
