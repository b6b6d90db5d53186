import { counted } from '@greenroom/script/counted';
import type { ScreenImage } from '@greenroom/tn3270';
import type { TerminalModel } from '../model/terminal-model.svelte.ts';
import { writeClipboard } from '../../ui/clipboard.ts';
import type { Flavours } from '../../ui/clipboard.ts';
import { Problem } from '../../ui/problem.ts';
import { erase } from './erase.ts';
import { stripsOf, wholeScreen } from '../model/selection.ts';
import type { Strip } from '../model/selection.ts';
import { htmlTable, tableOf, tabSeparated, textOf } from './text.ts';

export type CopyCommand = 'Copy' | 'CopyAppend' | 'CopyTable' | 'Cut';

/** With nothing selected, this copies the whole screen. */
export async function copy(
  model: TerminalModel,
  command: CopyCommand,
  image: ScreenImage,
  strips: Strip[],
): Promise<void> {
  const { view, source, input } = model;
  const taken = strips.length > 0 ? strips : stripsOf(image, wholeScreen(image), false);
  let text = textOf(image, taken);
  let remark = `Copied ${strips.length > 0 ? counted(strips.length, 'row') : 'the screen'}`;
  const flavours: Flavours = [];
  if (command === 'CopyTable') {
    const table = tableOf(image, taken);
    text = tabSeparated(table);
    flavours.push(['text/html', htmlTable(table)]);
    remark += ` in ${counted(table[0].length, 'column')}`;
  } else if (command === 'CopyAppend' && view.copied !== undefined) {
    text = `${view.copied}\n${text}`;
    remark = `Appended: ${counted(text.split('\n').length, 'row')} in all`;
  }

  if (!(await writeClipboard([['text/plain', text], ...flavours]))) {
    model.notice = new Problem('Nothing was copied', 'The browser did not allow it. Let this site use the clipboard.');
    return;
  }
  view.copied = text;
  view.selection = undefined;
  model.remark = remark;
  // Writing to the clipboard is asynchronous, and the host may have changed the selected text meanwhile.
  const isUnchanged = !view.past && !source.status.lock && textOf(source.image(), strips) === text;
  if (command === 'Cut' && isUnchanged && input) erase(input, strips);
}
