<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Page from './Page.svelte';
  import ProblemPanel from './ProblemPanel.svelte';

  const { problem, title = problem.title, retry }: ComponentProps<typeof ProblemPanel> & { title?: string } = $props();
</script>

<Page {title}><ProblemPanel {problem} {retry} /></Page>
