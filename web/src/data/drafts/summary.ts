export interface Summary {
  readonly title?: string;
  readonly description?: string;
  /** In characters. */
  readonly size: number;
  /** 0 for a plain note. */
  readonly imageCount: number;
}

const TITLE = /^[ \t\u00a0]*<TITLE>(.*)/im;
const DESCRIPTION = /^[ \t\u00a0]*<DESCRIPTION>(.*)/im;
const GROUP = /^[ \t\u00a0]*<(?:OUT|IN)PUT>/gim;

/** What a list shows of a text. It does not use the script reader, because a draft may hold errors, or be a note. */
export function summarize(text: string): Summary {
  return {
    title: TITLE.exec(text)?.[1].trim() || undefined,
    description: DESCRIPTION.exec(text)?.[1].trim() || undefined,
    size: text.length,
    imageCount: text.match(GROUP)?.length ?? 0,
  };
}
