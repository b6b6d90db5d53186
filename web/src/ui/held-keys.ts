/** The keys that confirm, cancel or remove something, and so may move the focus. */
const ACTING_KEYS = ['Enter', ' ', 'Escape', 'Delete'];

/**
 * Keeps a key that is held down from acting on whatever gets the focus next: Enter that closes a dialog would go on to
 * send the screen behind it. Enter also presses a button only once, unless that has `data-repeats`.
 */
export function confineHeldKeys(root: HTMLElement): void {
  let hasFocusMoved = false;
  root.addEventListener('focusin', () => (hasFocusMoved = true), { capture: true });
  root.addEventListener(
    'keydown',
    (event) => {
      if (!event.repeat) hasFocusMoved = false;
      if (!event.repeat || !ACTING_KEYS.includes(event.key)) return;
      const pressesAgain = event.key === 'Enter' && (event.target as Element).matches('button:not([data-repeats])');
      if (!hasFocusMoved && !pressesAgain) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );
}
