/** Something that went wrong, in words for the user: what happened, then why and what to do next. */
export class Problem extends Error {
  readonly title: string;

  constructor(title: string, message: string) {
    super(message);
    this.title = title;
  }

  static from(error: unknown, title: string): Problem {
    if (error instanceof Problem) return error;
    return new Problem(title, error instanceof Error ? error.message : String(error));
  }
}

/** Current browsers retry a module that failed to load. A reload is needed in older ones, or after a server update. */
export const NOT_LOADED = new Problem(
  'Part of Greenroom did not load',
  'The server cannot be reached. Try again when it is back, or else reload the page.',
);

/** For the `catch` of an `import()`, whose own error names only a file. */
export function notLoaded(): never {
  throw NOT_LOADED;
}
