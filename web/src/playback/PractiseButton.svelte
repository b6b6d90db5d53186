<!-- Switches a demo view between the player and practice mode. -->
<script lang="ts">
  import Button from '../ui/Button.svelte';
  import type DemoView from './DemoView.svelte';

  const { view }: { view?: DemoView } = $props();
</script>

<Button
  label="Practise"
  title="Type it yourself, from this screen on"
  icon="keypad"
  pressed={view?.isPractising()}
  keepFocus
  onclick={() => view?.setPractising(!view.isPractising())}
/>
