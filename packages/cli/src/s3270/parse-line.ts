export interface Call {
  readonly name: string;
  readonly args: readonly string[];
}

/** Reads the actions of one script line: `Name`, `Name(a, "b c")` or `Name a "b c"`, one after another. */
class LineReader {
  readonly #line: string;
  #index = 0;

  constructor(line: string) {
    this.#line = line;
  }

  calls(): Call[] {
    const calls: Call[] = [];
    while (this.#more()) {
      const name = this.#take(/\w[\w-]*/y) ?? this.#fail('an action name expected');
      calls.push({ name, args: this.#take(/\s*\(/y) ? this.#listedArguments() : this.#bareArguments() });
    }
    return calls;
  }

  #listedArguments(): string[] {
    const args: string[] = [];
    while (!this.#take(/\s*\)/y)) {
      if (!this.#more()) this.#fail('")" expected');
      args.push(this.#quoted() ?? this.#take(/[^\s,)]*/y) ?? '');
      if (this.#more() && this.#line[this.#index] !== ')' && !this.#take(/,/y)) this.#fail('")" or "," expected');
    }
    return args;
  }

  #bareArguments(): string[] {
    const args: string[] = [];
    while (this.#more()) args.push(this.#quoted() ?? this.#take(/\S+/y) ?? '');
    return args;
  }

  /** Only `\"` is undone here. Other backslashes are for the action to read. */
  #quoted(): string | undefined {
    if (this.#line[this.#index] !== '"') return undefined;
    let text = '';
    for (this.#index++; this.#index < this.#line.length; this.#index++) {
      const character = this.#line[this.#index];
      if (character === '"') {
        this.#index++;
        return text;
      }
      const escaped = character === '\\' ? (this.#line[++this.#index] ?? '') : undefined;
      text += escaped === '"' ? escaped : character + (escaped ?? '');
    }
    return this.#fail('unclosed "');
  }

  #more(): boolean {
    this.#take(/\s*/y);
    return this.#index < this.#line.length;
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#index;
    const text = pattern.exec(this.#line)?.[0];
    this.#index += text?.length ?? 0;
    return text;
  }

  /** Never quotes the line, which may hold a password. */
  #fail(cause: string): never {
    throw new Error(`Syntax error: ${cause} at column ${Math.min(this.#index, this.#line.length) + 1}`);
  }
}

export function parseLine(line: string): Call[] {
  return /^\s*[#!]/.test(line) ? [] : new LineReader(line).calls();
}
