export type ForeignKind =
  'x3270-keymap' | 'x3270-trace' | 'pcomm-keymap' | 'pcomm-profile' | 'pcomm-macro' | 'host-on-demand-macro';

/** A kind of file that people bring from another emulator. */
export interface ForeignFormat {
  readonly kind: ForeignKind;
  /** With its article, to follow "This is". */
  readonly name: string;
  /** Whole sentences that say how to get the same result in Greenroom. */
  readonly wayForward: string;
}

const IMPORT_KEYMAP = 'To use its keys, open a terminal and choose More, Keyboard, Import.';
const RECORD_AGAIN =
  'Greenroom does not run it. Record the same steps in a terminal, and then choose More, Run a macro.';

/** Every format shows what it is well before this many characters. */
const SEARCHED_LENGTH = 100_000;

/** The patterns are tried on each line, trimmed. The first format with a match wins. */
const FORMATS: readonly (ForeignFormat & { readonly line: RegExp })[] = [
  {
    // First, because a trace may quote a keymap. The oldest traces have no heading, only the lines of bytes.
    kind: 'x3270-trace',
    name: 'an x3270 trace',
    wayForward: 'To make a demo of it, open it with Open a file, or run "greenroom import FILE --out FILE.script".',
    line: /^[<>] 0x0\s+[\da-f]{2}|^(\d{8}\.\d{6}\.\d+ )?Trace started\b/i,
  },
  {
    kind: 'host-on-demand-macro',
    name: 'a Host On-Demand macro',
    wayForward: RECORD_AGAIN,
    line: /<HAScript(\s|>|$)/i,
  },
  {
    // PCOMM records either VBScript or a list of keys, with a wait after each one that goes to the host.
    kind: 'pcomm-macro',
    name: 'a PCOMM macro (.mac)',
    wayForward: RECORD_AGAIN,
    line: /^\[(PCOMM SCRIPT HEADER|wait app|wait inp inh|enter|pf\d\d?)\]$/i,
  },
  {
    kind: 'pcomm-profile',
    name: 'a PCOMM session profile (.ws)',
    wayForward:
      "Give its HostName and HostPortNumber to your gateway's administrator, who adds the host. " +
      'Its keys are in the .kmp file that DefaultKeyboard names, which More, Keyboard, Import takes.',
    line: /^(ID\s*=\s*WS|\[Telnet3270\])$/i,
  },
  {
    kind: 'pcomm-keymap',
    name: 'a PCOMM keymap (.kmp)',
    wayForward: IMPORT_KEYMAP,
    line: /^(ID\s*=\s*KMP$|([A-Z]{1,2}-)?KEY\d+\s*=\s*\[)/i,
  },
  {
    // A keymap is an X resource, or a file of its own with only the bindings.
    kind: 'x3270-keymap',
    name: 'an x3270 keymap',
    wayForward: IMPORT_KEYMAP,
    line: /^((x|c|wc)3270[.*]|\*)keymap[\w.-]*\s*:|^[\w\s:~]{0,60}<Key(Press|Down|Release|Up)?>[^:<]{1,40}(:|<Key>)/,
  },
];

/** Tells by its content which other emulator's file this is, if any. Try Greenroom's own format first. */
export function foreignFormatOf(text: string): ForeignFormat | undefined {
  const lines = text
    .slice(0, SEARCHED_LENGTH)
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  const found = FORMATS.find(({ line: pattern }) => lines.some((line) => pattern.test(line)));
  return found && { kind: found.kind, name: found.name, wayForward: found.wayForward };
}

/** The message for a file that was given where it cannot be used. */
export const explainForeignFormat = ({ name, wayForward }: ForeignFormat): string => `This is ${name}. ${wayForward}`;
