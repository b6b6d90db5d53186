<!-- Says where a recording is that a crash or a reload cut short. -->
<script lang="ts">
  import { counted } from '@greenroom/demo';
  import { onMount } from 'svelte';
  import type { DraftInfo } from '../../data/drafts/store.ts';
  import Button from '../../ui/Button.svelte';
  import { Problem } from '../../ui/problem.ts';
  import Banner from '../../ui/Banner.svelte';
  import { closeRecording, interruptedRecordings } from './recovery.ts';

  const { onopen, ondismiss }: { onopen: (draftId: string) => void; ondismiss: () => void } = $props();

  let drafts = $state.raw<DraftInfo[]>([]);
  const [draft] = $derived(drafts);

  function describe({ title, imageCount }: DraftInfo): Problem {
    return new Problem(
      'Your recording was kept',
      `“${title}” has ${counted(imageCount, 'screen')}. It is with your drafts on the home page.`,
    );
  }

  async function close(then: (draftId: string) => void): Promise<void> {
    const closed = draft;
    // If this fails, the notice only comes once more.
    await closeRecording(closed).catch(() => undefined);
    drafts = drafts.filter((other) => other !== closed);
    then(closed.id);
  }

  onMount(async () => {
    drafts = await interruptedRecordings().catch(() => []);
  });
</script>

{#if draft}
  <Banner tone="info" problem={describe(draft)}>
    <Button kind="primary" label="Open it" onclick={() => close(onopen)} />
    <Button label="Dismiss" icon="close" iconOnly="always" onclick={() => close(ondismiss)} />
  </Banner>
{/if}
