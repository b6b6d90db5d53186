<script lang="ts">
  import { onDestroy } from 'svelte';
  import AdminView from '../../admin/AdminView.svelte';
  import { OverviewWatch } from '../../admin/watch.svelte.ts';
  import { Problem } from '../../ui/problem.ts';
  import Page from './Page.svelte';
  import ProblemPanel from './ProblemPanel.svelte';

  const FRAMED = new Problem('This page does not work inside another', 'Open it in a window of its own.');
  // A portal may frame the app, and could then lead an administrator's clicks onto buttons that they cannot see.
  const isFramed = window.top !== window;

  const watch = new OverviewWatch();
  if (!isFramed) void watch.refresh();
  onDestroy(() => watch.stop());
</script>

<Page title="Administration">
  {#if isFramed}
    <ProblemPanel problem={FRAMED} />
  {:else if watch.overview}
    <AdminView {watch} overview={watch.overview} />
  {:else if watch.problem}
    <ProblemPanel problem={watch.problem} retry={{ label: 'Try again', run: () => watch.refresh() }} />
  {:else}
    <p class="greenroom-muted" role="status">Asking the gateway…</p>
  {/if}
</Page>

<style>
  p {
    padding: 40px;
    text-align: center;
  }
</style>
