<!-- The title bar of a demo that plays outside the page: in an element, or as one HTML file. -->
<script lang="ts">
  import type { Demo } from '@greenroom/demo';
  import type DemoView from '../../playback/DemoView.svelte';
  import PractiseButton from '../../playback/PractiseButton.svelte';

  interface Props {
    demo: Demo;
    /** An element uses 'strong', so that it adds no heading to the portal's outline. */
    titleTag: 'h1' | 'strong';
    view?: DemoView;
  }

  const { demo, titleTag, view }: Props = $props();
</script>

<div>
  <svelte:element this={titleTag} class="title greenroom-one-line">{demo.title}</svelte:element>
  <p class="greenroom-secondary greenroom-one-line">{demo.description}</p>
  <PractiseButton {view} />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 12px;
    height: 100%;
    padding: 0 4px 0 14px;
    border-bottom: 1px solid var(--greenroom-line);
    white-space: nowrap;
  }
  .title {
    font-size: 14px;
  }
  p {
    flex: 1;
  }
</style>
