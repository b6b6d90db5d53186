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

  async function compare(): Promise<void> {
    const { installing, waiting, active } = registration;
    if (installing) {
      // If its download fails, the other workers say nothing about what the server has.
      installing.onstatechange = () => installing.state === 'installed' && compare();
      return;
    }
    const worker = waiting ?? active;
    const newest = worker && (await askVersion(worker));
    if (!newest) return;
    show(newest === version ? undefined : NewVersion);
    worker.postMessage('tidy' satisfies Message);
  }

  const check = (): Promise<void> => registration.update().then(compare, () => undefined);

  navigator.serviceWorker.addEventListener('message', ({ data, ports }: MessageEvent<Message>) => {
    if (data === 'version') ports[0].postMessage(version);
  });
  // A reload with Shift opens a page that has no worker.
  if (!navigator.serviceWorker.controller) registration.active?.postMessage('control' satisfies Message);
  registration.addEventListener('updatefound', compare);
  addEventListener('online', check);
  document.addEventListener('visibilitychange', () => document.hidden || check());
  setInterval(check, CHECK_MS);
  void check();
}
