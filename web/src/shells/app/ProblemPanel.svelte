<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import type { Problem } from '../../ui/problem.ts';
  import { HOME_LINK } from './routes.ts';

  const { problem, retry }: { problem: Problem; retry?: { label: string; run: () => void } } = $props();
</script>

<div>
  <Notice {problem}>
    {#if retry}<Button kind="primary" label={retry.label} onclick={retry.run} />{/if}
  </Notice>
  <a href={HOME_LINK}>See all hosts and demos</a>
</div>

<style>
  div {
    display: grid;
    gap: 16px;
    max-width: 640px;
    margin: 18vh auto 0;
    padding: 16px;
  }
  a {
    justify-self: center;
    color: var(--greenroom-accent);
    font-size: 14px;
  }
</style>
