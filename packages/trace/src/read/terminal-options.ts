import { loadCodePage } from '@greenroom/codepages';
import { findCodePage } from '@greenroom/codepages/catalog';
import { MODEL_SIZES } from '@greenroom/tn3270';
import type { CodePage, Model, ScreenSize } from '@greenroom/tn3270';
import { isPossibleSize } from '@greenroom/tn3270/wire';

/** What the heading of a trace says of its terminal. */
export interface StatedTerminal {
  readonly rows?: number;
  readonly columns?: number;
  readonly model?: Model;
  readonly oversize?: ScreenSize;
  readonly color?: boolean;
  readonly codePageName?: string;
  readonly codePageNumber?: string;
  /** The heading came before an earlier connection, and the model may have been changed since. */
  readonly mayBeOutdated?: boolean;
}

/** What the user says of the terminal, for a trace that does not. */
export interface TerminalOverrides {
  readonly size?: ScreenSize;
  readonly codePage?: CodePage;
}

export interface TracedTerminal {
  readonly dynamicSize: ScreenSize;
  readonly color: boolean;
  readonly codePage: CodePage;
}

type Reading = [pattern: RegExp, read: (values: string[]) => StatedTerminal];

const sizeOf = ([rows, columns]: string[]): ScreenSize => ({ rows: Number(rows), columns: Number(columns) });

/** The forms of every release: a Model line, later a list of settings, and comments in traces that were generated. */
const READINGS: readonly Reading[] = [
  [/^ Model .*?, (\d+) rows x (\d+) cols/, (values) => ({ ...sizeOf(values), mayBeOutdated: false })],
  [/^(?: Model:? (?:IBM-)?| .*\bmodel=)327[89]-([2-5])/, ([model]) => ({ model: Number(model) as Model })],
  [/^ .*\boversize=(\d+)x(\d+)/, (values) => ({ oversize: sizeOf(values.reverse()) })],
  [/^ Model .*, (color|monochrome) emulation/, ([kind]) => ({ color: kind === 'color' })],
  [/^ Model .*, (?:code page (\S+)|(\S+) charset)/, ([name, older]) => ({ codePageName: name ?? older })],
  [/^(?:.*\bcodePage=|\/\/ codepage )([\w-]+)/, ([codePageName]) => ({ codePageName })],
  [/^ Host codepage: (\d+)/, ([codePageNumber]) => ({ codePageNumber })],
  [/^\/\/ rows (\d+)/, ([rows]) => ({ rows: Number(rows) })],
  [/^\/\/ columns (\d+)/, ([columns]) => ({ columns: Number(columns) })],
];
const LONGEST_HEADER_LINE = 400;

export function readStatedTerminal(line: string): StatedTerminal {
  // An action is logged with one blank before it too, and may quote anything.
  if (line.includes('->')) return {};
  const start = line.slice(0, LONGEST_HEADER_LINE);
  const found = READINGS.map(([pattern, read]) => {
    const match = pattern.exec(start);
    return match && read(match.slice(1));
  });
  return Object.assign({}, ...found);
}

/** The alternate size in the terminal's Implicit Partition query reply. */
const REPORTED_SIZE = /81a600000b0100.{8}(.{4})(.{4})/;
/** "IBM-327x-N" in ASCII. */
const NEGOTIATED_MODEL = /49424d2d3332373[89]2d3([2-5])/;
/** The default of x3270. */
const USUAL_MODEL = 4;

function screenSizeOf(stated: StatedTerminal, sent: string, received: string): ScreenSize {
  const [, columns, rows] = REPORTED_SIZE.exec(sent)?.map((hex) => parseInt(hex, 16)) ?? [];
  const modelSize = (model: unknown): ScreenSize | undefined => MODEL_SIZES[model as Model];
  const negotiated = modelSize((NEGOTIATED_MODEL.exec(sent) ?? NEGOTIATED_MODEL.exec(received))?.[1]);
  const candidates = [
    { rows, columns },
    stated.mayBeOutdated && negotiated,
    stated,
    stated.oversize,
    modelSize(stated.model),
    negotiated,
  ];
  const size = candidates.find((size) => size && isPossibleSize(size as ScreenSize)) || MODEL_SIZES[USUAL_MODEL];
  return { rows: size.rows!, columns: size.columns! };
}

/** The name of the code page, where the trace states one that Greenroom has. */
export function statedCodePage({ codePageName, codePageNumber }: StatedTerminal): string | undefined {
  return (findCodePage(codePageName ?? '') ?? findCodePage(codePageNumber ?? ''))?.name;
}

/** `sent` and `received` are all the bytes of the connection, in hex. */
export async function tracedTerminalOf(
  stated: StatedTerminal,
  { sent, received }: { sent: string; received: string },
  { size, codePage }: TerminalOverrides,
): Promise<TracedTerminal> {
  return {
    dynamicSize: size ?? screenSizeOf(stated, sent, received),
    color: stated.color ?? true,
    codePage: codePage ?? (await loadCodePage(statedCodePage(stated) ?? '037')),
  };
}
