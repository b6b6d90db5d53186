import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

interface State {
  inPopup: boolean;
  /** The token for the rest of the line. */
  value: string | null;
}

/** Only for syntax colouring. The script reader does the parsing and finds the errors. */
const language = StreamLanguage.define<State>({
  startState: () => ({ inPopup: false, value: null }),
  token(stream, state) {
    const found = stream.sol() && stream.match(/^\s*<(\/?[a-z][\w-]*(?:\([^()<>]*\))?)>/i);
    const tag = Array.isArray(found) ? found[1].toUpperCase() : undefined;
    if (tag === undefined) {
      if (stream.sol()) state.value = state.inPopup ? 'string' : 'comment';
      stream.skipToEnd();
      return state.value;
    }
    if (/^\/?(POP|OUTPUT|INPUT)$/.test(tag)) {
      state.inPopup = tag === 'POP';
      state.value = 'meta';
      return 'keyword';
    }
    if (state.inPopup || /^(TITLE|DESCRIPTION|CHAPTER|I\d+|I\(.*)$/.test(tag)) state.value = 'string';
    else state.value = /^S\d+$/.test(tag) ? null : 'meta';
    return 'tagName';
  },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--greenroom-accent)' },
  { tag: tags.tagName, color: 'var(--greenroom-blue)' },
  { tag: tags.string, color: 'var(--greenroom-warning)' },
  { tag: [tags.meta, tags.comment], color: 'var(--greenroom-muted)' },
]);

export const scriptColouring: Extension = [language, syntaxHighlighting(colours)];
