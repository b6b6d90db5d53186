import { lostInput, partScreen } from '../screen/hidden-text.ts';
import type { SavedTerminal, Transport } from '../types.ts';
import type { EngineSession } from './session.ts';

const VERSION = 1;

/**
 * The options that the host has been told of. A saved state can be restored only into a terminal with the same ones.
 */
function kindOf({ identity, device: { profile } }: EngineSession): string {
  const { terminalType, lus, functions } = identity;
  return JSON.stringify([{ terminalType, lus, functions }, profile.size, profile.color, profile.codePage.name]);
}

export function save(session: EngineSession): SavedTerminal {
  const { link, device, keyboard } = session;
  if (!link) throw new Error('Only a connected terminal can be saved.');
  const { cells, cursor, hostText } = partScreen(device.screen);
  const record = Array.from(link.parser.unfinishedRecord);
  const hasHostText = hostText.length + record.length > 0;
  const state = {
    version: VERSION,
    kind: kindOf(session),
    hasHostText,
    link: link.save(),
    negotiation: link.negotiation.save(),
    parser: link.parser.save(),
    device: device.save(),
    lock: keyboard.lock.save(),
    sscpScreen: session.sscpScreen.save(),
    lineScreen: session.lineScreen.save(),
    lineInput: session.lineInput.save(),
    insert: keyboard.insert,
    programCheck: session.programCheck,
    cells,
    cursor,
  };
  return { state: JSON.stringify(state), hostText: hasHostText ? JSON.stringify({ hostText, record }) : undefined };
}

function parsed(text: string): ReturnType<typeof JSON.parse> {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message would quote the text, hidden fields included.
    throw new RangeError('The saved terminal is damaged.');
  }
}

/** Returns whether the operator has a hidden field to type again. */
export function restore(session: EngineSession, saved: SavedTerminal, transport: Transport): boolean {
  const state = parsed(saved.state);
  if (state?.version !== VERSION) throw new RangeError('The terminal was saved by another version of Greenroom.');
  if (state.kind !== kindOf(session)) throw new RangeError('The terminal was saved with other options.');
  if (state.hasHostText && !saved.hostText) throw new RangeError('Text that the host had hidden is missing.');
  const { hostText = [], record = [] } = parsed(saved.hostText ?? '{}');

  const { device, keyboard } = session;
  const { screen } = device;
  session.attach(transport);
  const link = session.link!;
  link.load(state.link);
  link.negotiation.load(state.negotiation);
  link.parser.load(state.parser, Uint8Array.from(record));
  device.load(state.device);
  keyboard.lock.load(state.lock);
  session.sscpScreen.load(state.sscpScreen);
  session.lineScreen.load(state.lineScreen);
  session.lineInput.load(state.lineInput);
  keyboard.insert = state.insert;
  session.programCheck = state.programCheck;
  screen.cells.set(state.cells);
  screen.cursor = state.cursor;
  for (const [address, cell] of hostText) screen.cells[address] = cell;
  device.markDoubleBytes();
  return lostInput(screen) !== undefined;
}
