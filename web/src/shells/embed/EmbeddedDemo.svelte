<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import DemoView from '../../playback/DemoView.svelte';
  import TitleBar from './TitleBar.svelte';

  const props: ComponentProps<typeof DemoView> = $props();

  let root: HTMLElement;
  let view = $state<DemoView>();

  export const focus = (): void => view?.focus();

  /** Takes the focus only if this element has it, because the portal calls this too. */
  export const leavePractice = (): void => view?.setPractising(false, { takeFocus: root.matches(':focus-within') });
</script>

<div class="demo" bind:this={root}>
  <TitleBar demo={props.player.demo} titleTag="strong" {view} />
  <DemoView bind:this={view} {...props} />
</div>

<style>
  .demo {
    display: grid;
    grid-template: 40px minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
</style>
