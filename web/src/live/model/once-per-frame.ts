/** The first call in a frame runs at once, so a keystroke waits for nothing. Further calls share one run in the next. */
export function oncePerFrame(run: () => void): () => void {
  let ran = false;
  let wanted = false;
  return function request(): void {
    wanted = ran;
    if (ran) return;
    ran = true;
    requestAnimationFrame(() => {
      ran = false;
      if (wanted) request();
    });
    run();
  };
}
