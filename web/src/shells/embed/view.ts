import type { GreenroomEvents } from './api.ts';

/** What an element gives its view. */
export interface ViewContext {
  readonly target: HTMLElement;
  /** Ends with a slash. */
  readonly gateway: URL;
  /** Aborts when the view is closed and must release its resources. */
  readonly signal: AbortSignal;
  attribute(name: string): string | undefined;
  setAttribute(name: string, value: string): void;
  /** Closes this view, and opens a new one. */
  reopen(): void;
  token(): Promise<string | undefined>;
  emit<Name extends keyof GreenroomEvents>(name: Name, detail: GreenroomEvents[Name]): void;
}

export interface View {
  focus(): void;
}
