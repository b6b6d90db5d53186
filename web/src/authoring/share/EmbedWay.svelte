<script lang="ts">
  import type { DemoSource } from '../../data/library/links.ts';
  import { packScript } from '../../data/library/payload.ts';
  import Button from '../../ui/Button.svelte';
  import type { Opening } from './address.ts';
  import CopyField from './CopyField.svelte';
  import { elementSnippet, frameSnippet } from './snippets.ts';
  import Way from './Way.svelte';

  interface Props {
    text: string;
    title: string;
    opening: Opening;
    /** Where the library has this very text. */
    published?: DemoSource;
  }

  const { text, title, opening, published }: Props = $props();

  let framed = $state(false);

  const packed = async (script: string): Promise<DemoSource> => ({ kind: 'link', payload: await packScript(script) });
  const source = $derived(published ?? packed(text));
</script>

<Way title="Embed in a page" hint="The gateway must list that page’s origin.">
  {#snippet action()}
    <div class="forms" role="group" aria-label="Form of the snippet">
      <Button label="Element" pressed={!framed} onclick={() => (framed = false)} />
      <Button label="Iframe" pressed={framed} onclick={() => (framed = true)} />
    </div>
  {/snippet}
  <div class="snippet">
    {#await source then source}
      <CopyField
        label="Snippet"
        what="snippet"
        value={(framed ? frameSnippet : elementSnippet)({ site: document.baseURI, source, title, opening })}
        note={published ? 'It plays what the short link plays.' : 'It has the demo inside. Publish for a shorter one.'}
      />
    {:catch}
      <p>A snippet cannot hold this demo. Publish it first.</p>
    {/await}
  </div>
</Way>

<style>
  .forms {
    display: flex;
    gap: 2px;
  }
  .snippet {
    display: grid;
    align-content: start;
    gap: 6px;
    min-height: 57px;
  }
</style>
