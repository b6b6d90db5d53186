const CONTROLS = 'button, a[href], summary, [role=button]';
/** In CSS pixels. A browser also counts two quick taps on neighbouring buttons as a double click. */
const SAME_SPOT = 12;

/**
 * Makes a double click on a control act once. The second click would otherwise repeat the action, undo it, or land on
 * whatever the first has brought under the pointer. A control that is meant to be clicked quickly has `data-repeats`.
 */
export function ignoreSecondClicks(root: HTMLElement): void {
  let last: { x: number; y: number; control: Element | null } | undefined;
  root.addEventListener(
    'click',
    (event) => {
      const control = (event.target as Element).closest(CONTROLS);
      const isAgain = event.detail > 1 && last && Math.hypot(event.x - last.x, event.y - last.y) < SAME_SPOT;
      const repeats = control === last?.control && (!control || control.hasAttribute('data-repeats'));
      if (isAgain && !repeats) {
        event.preventDefault();
        event.stopPropagation();
      } else if (event.detail > 0) last = { x: event.x, y: event.y, control };
    },
    { capture: true },
  );
}
