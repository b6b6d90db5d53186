import { decodeTrace, importTrace } from '@greenroom/trace/read';
import { mount, unmount } from 'svelte';
import { Problem } from '../../ui/problem.ts';
import TraceNotice from './TraceNotice.svelte';

let closeNotice: (() => void) | undefined;

/** It is mounted outside the routes, because opening the demo leaves the page on which the file was chosen. */
function showNotice(props: { problem: Problem; text: string; file: string; isImported: boolean }): void {
  closeNotice?.();
  const onclose = (): void => closeNotice?.();
  const notice = mount(TraceNotice, { target: document.body, props: { ...props, onclose } });
  closeNotice = () => {
    closeNotice = undefined;
    void unmount(notice);
  };
}

/**
 * Makes a script of a trace, and gives it to `open`. A notice says what was left out, or why there is no demo, and
 * offers the trace's records.
 */
export async function openTrace(
  bytes: Uint8Array,
  file: string,
  open: (script: string, name: string) => Promise<void>,
): Promise<void> {
  const text = decodeTrace(bytes, file);
  const name = file.replace(/\.(trc|txt|log)$/i, '');
  const imported = await importTrace(text, { file, title: name }).catch((error) =>
    Problem.from(error, 'This trace gives no demo'),
  );
  if (imported instanceof Problem) return showNotice({ problem: imported, text, file, isImported: false });
  await open(imported.script, name);
  const problem = new Problem('This demo was made from a trace', imported.notes.join(' ') || 'Nothing was left out.');
  showNotice({ problem, text, file, isImported: true });
}
