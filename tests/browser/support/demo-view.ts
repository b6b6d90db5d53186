/** Runs in the browser: mounts a demo view, and collects the progress that it reports. */
import { openDemo, Player } from '@greenroom/demo';
import { mount } from 'svelte';
import DemoView from '../../../web/src/playback/DemoView.svelte';

export const reports: unknown[] = [];

export async function open(text: string) {
  const player = new Player(await openDemo(text));
  const onprogress = (progress: unknown) => reports.push(progress);
  return mount(DemoView, { target: document.body, props: { player, wholePage: true, onprogress } });
}
