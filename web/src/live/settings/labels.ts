import type { Settings } from './settings.ts';

type Switch = { [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never }[keyof Settings];

export const MODELS: Record<Exclude<Settings['model'], ''>, string> = {
  2: '2 · 24×80',
  3: '3 · 32×80',
  4: '4 · 43×80',
  5: '5 · 27×132',
  fit: 'Fit the window',
};

export const THEMES: Record<Settings['theme'], string> = {
  page: 'As the page',
  classic: 'Classic',
  light: 'Light',
  contrast: 'High contrast',
  'colour-blind': 'Colour-blind safe',
};

export const CURSORS: Record<Settings['cursor'], string> = { block: 'Block', underline: 'Underline', bar: 'Bar' };

export const RULE_LINES: Record<Settings['ruleLine'], string> = {
  off: 'None',
  horizontal: 'Under the cursor’s row',
  vertical: 'At the cursor’s column',
  cross: 'Both',
};

/** The setting, its label, a hint, and what holds while it is not set. */
export const HOST_NAMES = [
  ['terminalType', 'Terminal type', 'For a host that takes only one, such as IBM-3278-2-E.', 'From the model'],
  ['deviceName', 'Device name', 'If the host asks. DSP== tries DSP01, DSP02…', 'None'],
] as const;

/** The setting, its label, and a hint. */
export const HOST_FLAGS = [
  ['contentionResolution', 'Contention resolution', 'Turn it off if X SYSTEM never ends.'],
  ['unlockOnBind', 'Unlock on BIND', 'For CICS with no first screen.'],
  ['reportBackground', 'Report the background', 'Its colour confuses an old GDDM.'],
] as const;

/** By heading: the setting, its label, and a hint. */
export const SWITCHES: Record<string, readonly (readonly [Switch, string, string?])[]> = {
  Typing: [
    ['blankFill', 'Blank fill', 'Gaps that you skip reach the host as blanks.'],
    ['numericLock', 'Numeric lock', 'Numeric fields take only digits and + - . ,'],
    ['backspaceErases', 'Backspace erases', 'Otherwise it only moves left.'],
    ['beepInsteadOfLock', 'Beep instead of a lock', 'A typing mistake needs no Reset.'],
    ['cursorBlink', 'Blinking cursor'],
  ],
  'Mouse, sound and speech': [
    ['hotspots', 'Hotspots', 'A click on F3=Exit sends that key.'],
    ['wheelPages', 'The wheel pages', 'It sends PF7 and PF8.'],
    ['streamSelection', 'Select as running text', 'Otherwise a selection is a rectangle.'],
    ['screenReader', 'Screen reader mode', 'Each field becomes a labelled input.'],
    ['bell', 'Sound the host’s bell'],
  ],
};
