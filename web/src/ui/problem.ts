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
