import { EditorView } from '@codemirror/view';

const LINE = '1px solid var(--greenroom-line)';
const PANEL = { backgroundColor: 'var(--greenroom-panel)', color: 'var(--greenroom-text)' };
const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(--greenroom-${colour}) ${percent}%, transparent)`;

/** CodeMirror's own marks are data: images, which a strict security policy blocks. */
const marks = (severity: string, colour: string): Record<string, Record<string, string>> => ({
  [`.cm-lintRange-${severity}`]: {
    backgroundImage: 'none',
    textDecoration: `underline wavy var(--greenroom-${colour})`,
  },
  [`.cm-lint-marker-${severity}`]: {
    content: 'normal',
    scale: '0.7',
    borderRadius: '50%',
    backgroundColor: `var(--greenroom-${colour})`,
  },
});

export const theme = EditorView.theme({
  '&': { height: '100%', backgroundColor: 'var(--greenroom-screen)', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--greenroom-mono)', lineHeight: '1.3' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--greenroom-cursor)' },
  '.cm-gutters': { backgroundColor: 'var(--greenroom-screen)', color: 'var(--greenroom-muted)', border: 'none' },
  '.cm-activeLine': { backgroundColor: tint('muted', 8) },
  '&.cm-focused .cm-activeLine': { backgroundColor: tint('focus', 12) },
  ...marks('error', 'danger'),
  ...marks('warning', 'warning'),
  '.cm-placeholder': { color: 'var(--greenroom-muted)' },
  '.cm-searchMatch': { backgroundColor: tint('mark', 30) },
  '.cm-searchMatch-selected': { backgroundColor: tint('mark', 55) },
  '.cm-panels': { ...PANEL, fontFamily: 'var(--greenroom-font)' },
  '.cm-panels-top': { borderBottom: LINE },
  '.cm-panels-bottom': { borderTop: LINE },
  '.cm-panel [name=close]': { color: 'inherit' },
  '.cm-tooltip': { ...PANEL, border: LINE, maxWidth: '420px' },
  '.cm-button, .cm-textfield': {
    ...PANEL,
    backgroundImage: 'none',
    border: LINE,
    borderRadius: '6px',
    fontSize: '12px',
  },
});
