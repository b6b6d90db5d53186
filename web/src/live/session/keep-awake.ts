/** Chrome and Edge do not freeze a background tab that holds a Web Lock. A page on plain HTTP has no locks. */
export function keepAwake(until: AbortSignal): void {
  const ended = new Promise((resolve) => until.addEventListener('abort', resolve));
  // A sandboxed frame refuses the lock.
  navigator.locks?.request('greenroom.connected', { mode: 'shared' }, () => ended).catch(() => undefined);
}
