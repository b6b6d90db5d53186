import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { DEFAULT_SIZE, isPossibleSize, MAX_CELLS } from '../datastream/profile.ts';
import type { DeviceProfile } from '../datastream/profile.ts';
import type { ScreenSize } from '../image/image.ts';
import { Tn3270eFunction } from '../telnet/codes.ts';
import type { Identity } from '../telnet/negotiation.ts';
import type { HostSwitches, KeyboardSettings, Model, TerminalOptions } from '../types.ts';

export const MODEL_SIZES: Readonly<Record<Model, ScreenSize>> = {
  2: DEFAULT_SIZE,
  3: { rows: 32, columns: 80 },
  4: { rows: 43, columns: 80 },
  5: { rows: 27, columns: 132 },
};

export const HOST_SWITCHES = [
  'terminalType',
  'deviceName',
  'contentionResolution',
  'unlockOnBind',
  'reportBackground',
] as const;

const { bindImage, responses, sysreq, contentionResolution } = Tn3270eFunction;

export function profileOf(
  { model = 2, dynamicSize, color = true, codePage }: TerminalOptions,
  x3270Quirks: boolean,
): DeviceProfile {
  if (!Object.hasOwn(MODEL_SIZES, model)) throw new RangeError(`There is no model ${model}. Choose 2, 3, 4 or 5.`);
  const { rows, columns } = dynamicSize ?? MODEL_SIZES[model];
  if (!isPossibleSize({ rows, columns })) {
    throw new RangeError(
      `A screen cannot be ${rows}x${columns}. It is at least 24x80, with at most ${MAX_CELLS} cells.`,
    );
  }
  if (codePage && !codePage.decode) throw new RangeError('Give codePage the result of `await loadCodePage(name)`.');
  return { size: { rows, columns }, color, codePage: codePage ?? DEFAULT_CODE_PAGE, x3270Quirks };
}

function terminalTypeOf({ model = 2, dynamicSize, color = true }: TerminalOptions): string {
  if (dynamicSize) return 'IBM-DYNAMIC';
  // IBM made no 3279 model 4 or 5, and older VM hosts give such a name no colours.
  return `IBM-${color && model <= 3 ? 3279 : 3278}-${model}-E`;
}

/** Each switch from the first of these that sets it. A switch that none sets is there as undefined. */
export function switchesOf(...sources: (HostSwitches | undefined)[]): HostSwitches {
  const entries = HOST_SWITCHES.map((name) => [name, sources.find((source) => source?.[name] !== undefined)?.[name]]);
  return Object.fromEntries(entries);
}

function functionsOf(options: TerminalOptions): number[] | undefined {
  if (options.tn3270e === false) return undefined;
  return [bindImage, responses, sysreq, ...(options.contentionResolution === false ? [] : [contentionResolution])];
}

/** Whether this can be an LU, a terminal type or a device name. */
export const isSendableName = (name: string): boolean => /^[!-~]{1,64}$/.test(name);

export function identityOf(options: TerminalOptions): Identity {
  const lus = [options.lu ?? []]
    .flat()
    .map((name) => name.trim())
    .filter(Boolean);
  const terminalType = options.terminalType ?? terminalTypeOf(options);
  const unsendable = [terminalType, ...lus].find((name) => !isSendableName(name));
  if (unsendable !== undefined) {
    throw new RangeError(`"${unsendable}" cannot be an LU or a terminal type: those are ASCII, without blanks.`);
  }
  const { deviceName, codePage } = options;
  if (deviceName && !isSendableName(deviceName)) {
    throw new RangeError(`"${deviceName}" cannot be a device name: that is ASCII, without blanks.`);
  }
  return {
    terminalType,
    lus,
    functions: functionsOf(options),
    environment: { deviceName, cgcsgid: codePage?.cgcsgid },
  };
}

export function settingsOf(options: TerminalOptions): KeyboardSettings {
  const { numericLock = false, blankFill = false, underscoreFill = false, typeAhead = true } = options;
  return { numericLock, blankFill, underscoreFill, typeAhead };
}
