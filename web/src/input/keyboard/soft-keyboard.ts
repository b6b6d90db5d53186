/** Less than this is a browser's bar sliding away, not a keyboard. */
const LEAST_KEYBOARD = 100;
/** A terminal with less room than this is mostly scrolled out of sight, and is left alone. */
const LEAST_ROOM = 120;

/** An attachment that pads an element to stay above a soft keyboard which covers the page, as that of iOS does. */
export function clearOfSoftKeyboard(element: HTMLElement): () => void {
  const listening = new AbortController();

  function fit(): void {
    const { height, offsetTop, scale } = visualViewport!;
    const box = element.getBoundingClientRect();
    const above = Math.max(0, offsetTop - box.top);
    const below = Math.max(0, box.bottom - offsetTop - height);
    const isCovered = scale < 1.01 && innerHeight - height > LEAST_KEYBOARD && element.matches(':focus-within');
    element.style.padding = isCovered && box.height - above - below > LEAST_ROOM ? `${above}px 0 ${below}px` : '';
  }

  for (const name of ['resize', 'scroll']) visualViewport?.addEventListener(name, fit, { signal: listening.signal });
  return () => listening.abort();
}
