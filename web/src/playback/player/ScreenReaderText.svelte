<!-- A screen's text for screen readers. It is not visible. -->
<script lang="ts">
  import { linesOf } from '@greenroom/tn3270';
  import type { ScreenImage } from '@greenroom/tn3270';

  const { image }: { image: ScreenImage } = $props();
  const lines = $derived(linesOf(image).map((line) => line.trimEnd()));
</script>

<pre class="greenroom-unseen">{lines.join('\n')}</pre>
