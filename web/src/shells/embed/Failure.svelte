<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import type { Problem } from '../../ui/problem.ts';

  const { problem, retry }: { problem: Problem; retry: () => void } = $props();
</script>

<div>
  <Notice {problem}><Button kind="outlined" label="Try again" onclick={retry} /></Notice>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 640px);
    place-content: safe center;
    height: 100%;
    padding: 12px;
    overflow: auto;
  }
</style>
