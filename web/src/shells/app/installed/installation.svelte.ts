/** The part of the installable app that every page loads. The rest comes once a service worker has it. */
import type { Component } from 'svelte';
import { WORKER_FILE } from '../../../../worker/protocol.ts';

/** The first screen's own requests and its connection go first. */
const START_DELAY_MS = 1500;

export const installation: {
  /** Set while the browser offers to install the app. */
  install?: () => void;
  /** Set while a new version is ready. */
  NewVersion?: Component;
} = $state({});

addEventListener('beforeinstallprompt', (offer: Event & { prompt?(): Promise<unknown> }) => {
  // A phone would show a bar of its own over the keypad.
  offer.preventDefault();
  installation.install = () => {
    // An offer serves once. The browser makes another if the user declines.
    installation.install = undefined;
    void offer.prompt!();
  };
});
addEventListener('appinstalled', () => (installation.install = undefined));

let hasStarted = false;

async function start(): Promise<void> {
  // If this fails, as it does while offline, the worker of an earlier visit may still be there.
  navigator.serviceWorker.register(WORKER_FILE).catch(() => undefined);
  const registration = await navigator.serviceWorker.ready;
  (await import('./updates.ts')).followUpdates(registration, (NewVersion) => (installation.NewVersion = NewVersion));
}

/** Over plain HTTP, or where the user forbids storage, this fails, and the page works without a worker. */
export function startWorker(): void {
  if (!hasStarted && top === self) setTimeout(() => start().catch(() => undefined), START_DELAY_MS);
  hasStarted = true;
}
