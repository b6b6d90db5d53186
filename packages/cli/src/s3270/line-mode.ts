import type { Actions } from './action.ts';

const DEFAULT_EXPECT_SECONDS = 30;
const ESCAPES: Readonly<Record<string, string>> = { b: '\b', n: '\n', r: '\r', t: '\t', '\\': '\\' };

function unescape(text: string): string {
  return text.replace(/\\(?:x([\da-f]{1,2})|([0-7]{1,3})|(.))/gi, (_, hex: string, octal: string, other: string) =>
    other ? (ESCAPES[other] ?? other) : String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal, 8)),
  );
}

function escape(text: string): string {
  return text.replace(/[\p{Cc}\\]/gu, (character) => {
    const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
    return `\\${letter ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
}

const nvtText: Actions[string] = {
  run({ session }) {
    const text = escape(session.unreadText);
    session.unreadText = '';
    return [text];
  },
};

export const LINE_MODE_ACTIONS: Actions = {
  NvtText: nvtText,
  AnsiText: nvtText,
  Expect: {
    takes: [1, 2],
    async run(emulator, [pattern, seconds]) {
      const { session } = emulator;
      const timeoutMs = Number(seconds ?? DEFAULT_EXPECT_SECONDS) * 1000;
      if (session.mode !== 'line') throw new Error('Expect() is valid only when connected in NVT mode');
      if (!(timeoutMs > 0)) throw new Error('Expect(): Invalid timeout');
      const text = unescape(pattern);
      const inTime = await emulator.until(() => session.unreadText.includes(text), timeoutMs);
      const index = session.unreadText.indexOf(text);
      if (index < 0) throw new Error(inTime ? 'Host disconnected' : 'Expect(): Timed out');
      session.unreadText = session.unreadText.slice(index + text.length);
    },
  },
};
