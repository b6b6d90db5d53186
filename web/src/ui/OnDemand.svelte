<!-- Loads a component when it is first shown, and gives it all props but its own. Use one for each component. -->
<script lang="ts" generics="Props extends object, Exports extends object">
  import { untrack } from 'svelte';
  import type { Component, Snippet } from 'svelte';

  interface Own {
    /** Called once, as in `() => import('./Part.svelte')`. */
    load: () => Promise<{ default: Component<Props, Exports> }>;
    /** What the component exports, once it shows. */
    instance?: Exports;
    /** Shows in place of a component that did not load. */
    fallback?: Snippet;
    onloaderror?: () => void;
  }

  /** A component with no props has the type `Record<string, never>`, which would refuse ours too. */
  type Passed = { [Name in keyof Props as string extends Name ? never : Name]: Props[Name] };

  let { load, instance = $bindable(), fallback, onloaderror, ...props }: Own & NoInfer<Passed> = $props();

  let Loaded = $state.raw<Component<Props, Exports>>();
  let hasFailed = $state(false);

  untrack(() => load()).then(
    (module) => (Loaded = module.default),
    () => (hasFailed = true),
  );

  $effect(() => {
    if (hasFailed) untrack(() => onloaderror?.());
  });
</script>

{#if Loaded}
  <Loaded bind:this={instance} {...props as unknown as Props} />
{:else if hasFailed}
  {@render fallback?.()}
{/if}
