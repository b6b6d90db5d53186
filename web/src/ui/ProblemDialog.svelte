<script lang="ts">
  import Dialog from './Dialog.svelte';
  import Notice from './Notice.svelte';
  import type { Problem } from './problem.ts';

  const { problem, onclose }: { problem: Problem; onclose: () => void } = $props();
</script>

<Dialog title="Something went wrong" {onclose}><Notice {problem} /></Dialog>
