<!-- Previous and Next buttons, with its children between them. `index` counts from 0. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  type Props = { noun: string; count: number; index: number; children?: Snippet };
  let { noun, count, index = $bindable(), children }: Props = $props();

  const previous = (): void => void (index > 0 && (index -= 1));
  const next = (): void => void (index < count - 1 && (index += 1));
</script>

<Button label="Previous {noun}" icon="back" iconOnly="always" repeats unavailable={index <= 0} onclick={previous} />
{@render children?.()}
<Button label="Next {noun}" icon="forward" iconOnly="always" repeats unavailable={index >= count - 1} onclick={next} />
