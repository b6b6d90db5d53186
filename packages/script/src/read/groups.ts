import { buildScreen } from './build-screen.ts';
import type { Input, InputGroup, Output, OutputGroup, ScriptLine } from '../model.ts';
import type { Report } from '../problem.ts';
import { scanLines } from '../syntax/lines.ts';
import { rangeOf } from '../syntax/places.ts';
import { parseInput } from './input-records.ts';
import type { InputBounds } from './input-records.ts';
import { parseOutput } from './output-records.ts';

/** For a second parse of lines whose problems the first one reported. */
export const alreadyReported: Report = () => {};

interface Source {
  /** From the end of the opening tag's line to the start of the closing one. */
  readonly body: string;
  readonly firstLine: number;
  readonly lastLine: number;
}

class LazyGroup {
  readonly body: string;
  readonly firstLine: number;
  readonly lastLine: number;
  chapter?: string;
  pause = false;

  constructor({ body, firstLine, lastLine }: Source) {
    this.body = body;
    this.firstLine = firstLine;
    this.lastLine = lastLine;
  }

  lines(): ScriptLine[] {
    return [...scanLines(this.body, this.firstLine)];
  }
}

export class LazyOutput extends LazyGroup implements OutputGroup {
  readonly kind = 'output';
  /** Set if the body holds no chapter or pause, so that a later read can skip the same body and reuse these bounds. */
  bounds?: InputBounds;

  read(): Output {
    const records = parseOutput(this.lines(), alreadyReported);
    const { size, popups, responseTime } = records;
    const masks = records.masks.map((mask) => rangeOf(size, mask));
    return { screen: buildScreen(records), popups, masks, responseTime };
  }
}

export class LazyInput extends LazyGroup implements InputGroup {
  readonly kind = 'input';
  readonly output?: OutputGroup;

  constructor(source: Source, output?: OutputGroup) {
    super(source);
    this.output = output;
  }

  read(): Input {
    return parseInput(this.lines(), this.firstLine, alreadyReported);
  }
}
