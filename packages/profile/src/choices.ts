import { ACTIONS } from './keymap/changes.ts';
import type { ChoiceChange, Choices } from './profile.ts';
import { isValidSetting } from './settings.ts';

export function isValidChange(change: unknown): change is ChoiceChange {
  const [section, name, value] = Array.isArray(change) && change.length <= 3 ? change : [];
  if (typeof section !== 'string' || typeof name !== 'string' || !/^[A-Za-z\d+]{1,60}$/.test(name)) return false;
  if (section === 'keymap') return value === undefined || value === null || ACTIONS.includes(value);
  return /^host:[\w.-]{1,64}$/.test(section) && (value === undefined || isValidSetting(name, value));
}

export function withChoices(choices: Choices, changes: readonly ChoiceChange[]): Choices {
  const changed = Object.fromEntries(Object.entries(choices).map(([section, values]) => [section, { ...values }]));
  for (const [section, name, value] of changes) {
    if (value === undefined) delete changed[section]?.[name];
    else (changed[section] ??= {})[name] = value;
  }
  return changed;
}
