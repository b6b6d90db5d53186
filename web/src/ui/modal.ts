/**
 * An attachment that keeps a dialog open, and modal, for as long as it is mounted, and then gives the focus back.
 * `onclose` is called when the user closes it, as with Esc, and never because it was unmounted.
 */
export const modal = (onclose: () => void) => (dialog: HTMLDialogElement) => {
  const opener = (dialog.getRootNode() as Document | ShadowRoot).activeElement as HTMLElement | null;
  dialog.onclose = () => onclose();
  dialog.showModal();
  dialog.querySelector<HTMLElement>('[autofocus], .body :is(input, textarea, select)')?.focus();
  return () => {
    // The browser reports a closing in a later task, when the next dialog may already be open.
    dialog.onclose = null;
    dialog.close();
    // Chromium has by now given the focus back, but not the caret, and a text box without one ignores typing.
    opener?.blur();
    opener?.focus();
  };
};
