/** The first call in a frame runs at once. Further calls share one run at the start of the next frame. */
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
