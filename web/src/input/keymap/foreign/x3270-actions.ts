import { KEYS } from '@greenroom/tn3270';
import { lacking, PASTE, TEXT } from './binding.ts';
import type { Step } from './binding.ts';

/** By an action's name, or by its name and first argument, in lower case. Most 3270 keys have x3270's names already. */
const STEPS = new Map<string, Step>([
  ...KEYS.map((key) => [key.toLowerCase().replace(/^p[fa](?=\d)/, '$& '), key] as const),
  ...['Left', 'Right', 'Up', 'Down'].flatMap((way) =>
    [`select${way}`, `kybdselect ${way}`].map((name) => [name.toLowerCase(), `Select${way}` as Step] as const),
  ),
  ...['string', 'key', 'hexstring', 'pastestring', 'circumnot', 'default'].map((name) => [name, TEXT] as const),
  ...Object.entries({
    backspace: 'Left',
    toggleinsert: 'Insert',
    'toggle insertmode': 'Insert',
    'set insertmode': 'Insert',
    'toggle crosshair': 'RuleLine',
    'scroll backward': 'ScrollBack',
    'scroll forward': 'ScrollForward',
    printtext: 'PrintScreen',
    printwindow: 'PrintScreen',
    copy: 'Copy',
    'set-select': 'Copy',
    cut: 'Cut',
    selectall: 'SelectAll',
    paste: PASTE,
    'insert-selection': PASTE,
  } as const),
]);

/** Reads the right side of a binding, such as `Home() PF("3")`. */
export function stepsOf(actions: string): Step[] {
  // Only a plain word in quotes can be an argument that matters here, and other text could hide a parenthesis.
  const unquoted = actions.replace(/"(?:[^"\\]|\\.)*"?/g, (text) => /^"(\w+)"$/.exec(text)?.[1] ?? '');
  const calls = [...unquoted.matchAll(/([\w-]+)(?:\s*\(\s*(\w*)[^)]*\)?|\s+(\d+))?/g)];
  const names = calls.map(([, name]) => name.toLowerCase()).join(' ');
  // Older keymaps make a Backspace that erases in this way.
  if (/^(backspace|left) delete$/.test(names)) return ['Erase'];
  if (names === 'ignore') return [];
  return calls.map(([, name, listed, bare]) => {
    const argument = (listed ?? bare ?? '').replace(/^0+/, '');
    const step = STEPS.get(`${name} ${argument}`.toLowerCase()) ?? STEPS.get(name.toLowerCase());
    return step ?? lacking(`${name}(${/^(toggle|set|p[fa])$/i.test(name) ? argument : ''})`);
  });
}
