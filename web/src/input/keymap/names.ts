import type { Command } from './commands.ts';
import { KEY_GROUPS } from './key-groups.ts';
import type { Action } from './keymap.ts';

const PAGE_ACTIONS: Record<Command | 'Leave', string> = {
  Copy: 'Copy',
  CopyAppend: 'Copy and append',
  CopyTable: 'Copy as a table',
  Cut: 'Cut',
  SelectAll: 'Select all',
  SelectLeft: 'Select left',
  SelectRight: 'Select right',
  SelectUp: 'Select up',
  SelectDown: 'Select down',
  ScrollBack: 'Earlier screen',
  ScrollForward: 'Later screen',
  FontLarger: 'Larger text',
  FontSmaller: 'Smaller text',
  FontFit: 'Fit the window',
  FullScreen: 'Full screen',
  NextTab: 'Next terminal',
  PreviousTab: 'Previous terminal',
  PrintScreen: 'Print the screen',
  RuleLine: 'Rule line',
  ReadScreen: 'Read the screen',
  Leave: 'Leave the terminal',
};

/** Every action under its heading, as the editor lists them. */
export const ACTION_GROUPS = Object.entries({ ...KEY_GROUPS, Page: PAGE_ACTIONS }).map(([heading, names]) => ({
  heading,
  actions: Object.entries(names) as [Action, string][],
}));

const NAMES = new Map(ACTION_GROUPS.flatMap(({ actions }) => actions));

export const nameOf = (action: Action): string => NAMES.get(action) ?? action;
