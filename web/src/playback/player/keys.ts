import { chordOf, DEFAULT_KEYMAP } from '../../input/keymap/keymap.ts';
import type { RecordedStep } from './recorded-step.ts';

/** A player command, or an action that has no command. */
export type KeyAction = { readonly command: string } | 'attention' | 'escape' | 'type';

/** These work wherever the focus is in the player. They are the terminal's keys, by their 3270 names. */
const PROGRAM_KEYS: Record<string, KeyAction> = {
  PF1: { command: 'HELP' },
  PF3: { command: 'END' },
  PF5: { command: 'RFIND' },
  PF7: { command: 'PREV' },
  PF8: { command: 'NEXT' },
  PA1: 'attention',
  Attn: 'attention',
};

/** By `KeyboardEvent.key`. They are ignored while the focus is in a control that uses the key itself. */
const PLAIN_KEYS: Record<string, string> = {
  ArrowRight: 'NEXT',
  ArrowLeft: 'PREV',
  ArrowUp: 'UP 1',
  ArrowDown: 'DOWN 1',
  Enter: 'NEXT',
  ' ': 'NEXT',
  Home: 'LOCATE 1',
};

interface Context {
  readonly zoomKey: number;
  readonly imageCount: number;
  readonly position: number;
  readonly step: RecordedStep;
}

/**
 * The key that the recording presses here leads to the host's answer, as a pop-up says that it will. A key that the
 * player uses itself does so only where a pop-up names it.
 */
function recordedKeyAction(key: string, { zoomKey, position, step }: Context): KeyAction | undefined {
  if (!step.input || key !== step.input.key || key === 'Enter') return undefined;
  const isPlayersKey = key in PROGRAM_KEYS || key === `PF${zoomKey}`;
  return isPlayersKey && !step.popupNames(key) ? undefined : { command: `NEXT ${step.input.number + 1 - position}` };
}

export function actionOf(event: KeyboardEvent, context: Context): KeyAction | undefined {
  if (event.isComposing) return undefined;
  const { key } = event;
  const { zoomKey, imageCount } = context;
  const programKey = DEFAULT_KEYMAP[chordOf(event)];
  // F8 goes forward anyway, one image at a time.
  const recorded = programKey !== 'PF8' && recordedKeyAction(programKey, context);
  if (recorded) return recorded;
  if (programKey === `PF${zoomKey}`) return { command: 'ZOOM' };
  if (programKey in PROGRAM_KEYS) return PROGRAM_KEYS[programKey];
  if (key === 'Escape') return 'escape';
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;

  const target = event.target as HTMLElement;
  if (target.matches('select')) return undefined;
  if (target instanceof HTMLInputElement && target.type !== 'range') {
    // In an empty text box the arrow keys step through the demo, so they still work after a command.
    return target.value === '' && key.startsWith('Arrow') ? { command: PLAIN_KEYS[key] } : undefined;
  }
  if (target.matches('button, a') && (key === 'Enter' || key === ' ')) return undefined;
  if (key === 'End') return { command: `LOCATE ${imageCount}` };
  if (key in PLAIN_KEYS) return { command: PLAIN_KEYS[key] };
  return key.length === 1 ? 'type' : undefined;
}
