<!-- A notice that lies over the page. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import BannerArea from './BannerArea.svelte';
  import Notice from './Notice.svelte';

  const props: ComponentProps<typeof Notice> = $props();
</script>

<BannerArea><Notice {...props} /></BannerArea>
