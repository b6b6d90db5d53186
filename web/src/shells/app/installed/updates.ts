/** The page's side of the service worker: says which version this page has, and looks for a new one. */
import type { Component } from 'svelte';
import { askVersion } from '../../../../worker/ask-version.ts';
import { VERSION_META } from '../../../../worker/protocol.ts';
import type { Message } from '../../../../worker/protocol.ts';
import NewVersion from './NewVersion.svelte';

const CHECK_MS = 10 * 60_000;

/** `show` gets the notice while the server has another version, and that version has arrived whole. */
export function followUpdates(registration: ServiceWorkerRegistration, show: (notice?: Component) => void): void {
  const version = document.querySelector<HTMLMetaElement>(`meta[name=${VERSION_META}]`)?.content;

  async function check(): Promise<void> {
    try {
      await registration.update();
    } catch {
      return;
    }
    // A page may be newer than its worker, until the worker that is on its way takes over.
    if (registration.installing || registration.waiting || !registration.active) return;
    const newest = await askVersion(registration.active);
    if (newest) show(newest === version ? undefined : NewVersion);
  }

  navigator.serviceWorker.addEventListener('message', ({ data, ports }: MessageEvent<Message>) => {
    if (data === 'version') ports[0].postMessage(version);
  });
  navigator.serviceWorker.addEventListener('controllerchange', check);
  addEventListener('online', check);
  document.addEventListener('visibilitychange', () => document.hidden || check());
  setInterval(check, CHECK_MS);
  registration.active?.postMessage('opened' satisfies Message);
  void check();
}
