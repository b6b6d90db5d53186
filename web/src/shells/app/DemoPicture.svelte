<!-- A demo's first screen. It is fetched and painted only while it is near the view, so that a long list stays light. -->
<script lang="ts">
  import type { ScreenImage } from '@greenroom/tn3270';
  import { loadDemo } from '../../data/library/sources.ts';
  import type { DemoSource } from '../../data/library/sources.ts';
  import type ScreenComponent from '../../screen/Screen.svelte';

  const { source }: { source: DemoSource } = $props();

  /** Cards that are scrolled past quickly do not load their picture. */
  const SETTLE_MS = 120;

  let near = $state(false);
  let failed = $state(false);
  let picture = $state.raw<{ Screen: typeof ScreenComponent; image: ScreenImage }>();
  let loading: Promise<void> | undefined;

  async function load(): Promise<void> {
    try {
      const [demo, { default: Screen }] = await Promise.all([loadDemo(source), import('../../screen/Screen.svelte')]);
      picture = { Screen, image: demo.image(1).screen };
    } catch {
      failed = true;
    }
  }

  function watch(element: HTMLElement): () => void {
    let timer: ReturnType<typeof setTimeout>;
    const observer = new IntersectionObserver(
      (entries) => {
        clearTimeout(timer);
        near = entries.at(-1)!.isIntersecting;
        if (near) timer = setTimeout(() => (loading ??= load()), SETTLE_MS);
      },
      { root: element.closest('main'), rootMargin: '300px' },
    );
    observer.observe(element);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }
</script>

<div {@attach watch}>
  {#if picture && near}<picture.Screen image={picture.image} />{/if}
  {#if failed}<span>No picture. Open it to see why.</span>{/if}
</div>

<style>
  div {
    display: grid;
    height: 100%;
  }
  span {
    place-self: center;
    font-size: 13px;
  }
</style>
