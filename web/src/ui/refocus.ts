const TAKES_FOCUS = 'a[href], button, input, select, textarea, label, summary, dialog, [tabindex], [contenteditable]';

/** An attachment by which a click on anything but a control leaves the keyboard with the terminal, or gives it back. */
export const keepsKeyboard = (focus: () => void) => (element: HTMLElement) => {
  const isOnControl = ({ target }: Event): boolean => {
    const control = (target as Element).closest(TAKES_FOCUS);
    return control ? element.contains(control) : !(target as Element).isConnected;
  };
  const listening = new AbortController();
  const { signal } = listening;
  const press = (event: MouseEvent): void => {
    // A notice's words can be selected and copied.
    if (!isOnControl(event) && !(event.target as Element).closest('.notice')) event.preventDefault();
  };
  const click = (event: MouseEvent): void => {
    // After a tap, taking the focus would bring up the soft keyboard.
    if (isOnControl(event) || (event as PointerEvent).pointerType === 'touch') return;
    if (!event.defaultPrevented && !getSelection()?.toString()) focus();
  };
  element.addEventListener('mousedown', press, { signal });
  element.addEventListener('click', click, { signal });
  return () => listening.abort();
};
