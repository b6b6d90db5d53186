import type { Script } from '@greenroom/script';
import { untrack } from 'svelte';
import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';
import type { EditorDocument } from './document.svelte.ts';

/**
 * Ties a text box to a part of the script, which then follows each key. The script may hold the text in a tidier form,
 * such as without a blank at its end, so the box is rewritten only when something else changes the script.
 */
export function typedBox(
  doc: EditorDocument,
  read: () => string,
  write: (script: Script, text: string) => Script,
): Attachment<HTMLInputElement | HTMLTextAreaElement> {
  return (box) => {
    let visit = Symbol();
    // At once, so that the text can be selected when the page mounts.
    box.value = untrack(read);
    $effect(() => {
      const text = read();
      if (text !== box.value && !doc.isTypedIn(visit)) box.value = text;
    });
    const type = (): void => {
      const text = box.value;
      doc.type(visit, (script) => write(script, text));
    };
    const listening = [
      on(box, 'input', type),
      on(box, 'focus', () => (visit = Symbol())),
      on(box, 'blur', () => doc.applyWaitingText()),
    ];
    return () => listening.forEach((stop) => stop());
  };
}
