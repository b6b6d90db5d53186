export interface Rotation {
  /** 0 for no limit. */
  readonly maxBytes: number;
  readonly backups: number;
}

export interface LogFile {
  /** Throws where the entry could not be written. */
  append(entry: string, rotation: Rotation): void;
}

/** Where a tracer's text can go. Each text is whole lines, without the last line end. */
export interface Outputs {
  /** The program's own output. */
  print(text: string): void;
  /** DISPLAY, and the log while it has no file. Apart from `print`, so that a program's output can be piped. */
  show(text: string): void;
  /** Takes the place of all that was shown. Only where a person watches a terminal. */
  repaint?(text: string): void;
  /** Blocks until the user goes on, and gives whether to stop again. False at once where there is nobody to ask. */
  step(statement: string): boolean;
  /** Throws an error for the user. */
  openLog(name: string, truncate: boolean): LogFile;
}
