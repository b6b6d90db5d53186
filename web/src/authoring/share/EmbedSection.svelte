<script lang="ts">
  import type { DemoSource } from '../../data/library/links.ts';
  import { packScript } from '../../data/library/payload.ts';
  import Button from '../../ui/Button.svelte';
  import type { StartOptions } from './address.ts';
  import CopyField from './CopyField.svelte';
  import { elementSnippet, frameSnippet } from './snippets.ts';
  import ShareSection from './ShareSection.svelte';

  interface Props {
    text: string;
    title: string;
    startOptions: StartOptions;
    /** Set if the library has exactly this text. */
    published?: DemoSource;
  }

  const { text, title, startOptions, published }: Props = $props();

  let framed = $state(false);

  const packed = async (script: string): Promise<DemoSource> => ({ kind: 'link', payload: await packScript(script) });
  const source = $derived(published ?? packed(text));
</script>

<ShareSection title="Embed in a page" hint="The gateway must list that page’s origin.">
  {#snippet action()}
    <div class="forms" role="group" aria-label="Form of the snippet">
      <Button label="Element" pressed={!framed} onclick={() => (framed = false)} />
      <Button label="Iframe" pressed={framed} onclick={() => (framed = true)} />
    </div>
  {/snippet}
  <div class="result">
    {#await source then source}
      <CopyField
        label="Snippet"
        what="snippet"
        value={(framed ? frameSnippet : elementSnippet)({ site: document.baseURI, source, title, startOptions })}
        note={published ? 'It plays what the short link plays.' : 'It has the demo inside. Publish for a shorter one.'}
      />
    {:catch}
      <p>A snippet cannot hold this demo. Publish it first.</p>
    {/await}
  </div>
</ShareSection>

<style>
  .forms {
    display: flex;
    gap: 2px;
  }
</style>
