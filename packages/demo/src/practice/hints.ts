import { capitalized } from '@greenroom/script';
import type { HostKey } from '@greenroom/tn3270';
import { MASK } from './task.ts';
import type { Answer, Fault, Task } from './task.ts';

const KEY_NAMES: Partial<Record<HostKey, string>> = { Attn: 'Attention', CursorSelect: 'Cursor Select' };

/** Screens nearly always write PF3 as F3, and so does the key cap. */
export const keyLabel = (key: HostKey): string => KEY_NAMES[key] ?? key.replace(/^PF/, 'F');

/** Describes the step without revealing its answer. */
export function instructionOf({ answers, cursor }: Task): string {
  const count = answers.filter(({ typed }) => typed).length;
  if (count === 1) return 'Fill in one field, then press the key that sends it.';
  if (count > 1) return `Fill in ${count} fields, then press the key that sends them.`;
  if (cursor) return 'Put the cursor on your choice, then press the key that selects it.';
  return 'There is nothing to type. Press the key that this step needs.';
}

function generalHint({ name, text, typed }: Answer, held: string): string {
  if (!typed) return `${capitalized(name)} did not need to change.`;
  if (held === '') return `${capitalized(name)} needs an entry.`;
  if (held.toUpperCase() === text.toUpperCase()) return `Capitals and small letters matter in ${name}.`;
  return `Look again at ${name}.`;
}

function exactHint({ field, name, text }: Answer): string {
  if (field.display === 'hidden') return `Type anything in ${name}. It will not show.`;
  if (text === '') return `Erase ${name}.`;
  if (!MASK.test(text)) return `Type ${text} in ${name}.`;
  return text.replace(MASK, '') ? `Type ${text} in ${name}, with anything for the stars.` : `Type anything in ${name}.`;
}

/** A first hint says where to look, and a later one what to do there. */
export function hintOf(task: Task, fault: Fault | undefined, concrete: boolean): string {
  if (!fault) {
    if (concrete) return `Press ${keyLabel(task.key)}.`;
    const typed = task.answers.some((answer) => answer.typed);
    return typed ? 'The fields are right. Which key sends them?' : 'There is nothing to type. Which key is it?';
  }
  if ('answer' in fault) return concrete ? exactHint(fault.answer) : generalHint(fault.answer, fault.held);
  const { row, column } = fault.cursor;
  return concrete ? `Move the cursor to row ${row}, column ${column}.` : 'The cursor is not on the right choice.';
}
