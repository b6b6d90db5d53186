<script lang="ts">
  import { SELF_CONTAINED_TEMPLATE, selfContainedPage } from '@greenroom/demo';
  import { request } from '@greenroom/gateway-client';
  import Button from '../../ui/Button.svelte';
  import { download, fileNameOf } from '../../ui/download.ts';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import type { StartOptions } from './address.ts';
  import ShareSection from './ShareSection.svelte';

  const { text, title, startOptions }: { text: string; title: string; startOptions: StartOptions } = $props();

  let busy = $state(false);
  let problem = $state.raw<Problem>();

  async function save(): Promise<void> {
    if (busy) return;
    [busy, problem] = [true, undefined];
    try {
      const response = await request(new URL(SELF_CONTAINED_TEMPLATE, document.baseURI), { type: 'text/html' });
      const demo = { text, title, screen: startOptions.screen, options: String(startOptions.options) };
      download(fileNameOf(title, 'html'), selfContainedPage(await response.text(), demo), 'text/html');
    } catch (error) {
      problem = Problem.from(error, 'The file was not made');
    }
    busy = false;
  }
</script>

<ShareSection
  title="HTML file"
  hint="One file with the player in it. It needs no network."
  doing={busy ? 'Making it…' : ''}
>
  {#snippet action()}<Button kind="outlined" label="Download" unavailable={busy} onclick={save} />{/snippet}
  {#if problem}<Notice {problem} />{/if}
</ShareSection>
