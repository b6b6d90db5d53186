<script lang="ts">
  import { packScript } from '../../data/library/payload.ts';
  import { Problem } from '../../ui/problem.ts';
  import { addressOf } from './address.ts';
  import type { StartOptions } from './address.ts';
  import CopyField from './CopyField.svelte';
  import ShareSection from './ShareSection.svelte';

  const { text, startOptions }: { text: string; startOptions: StartOptions } = $props();

  const LONG_LINK = 8000;
  const payload = $derived(packScript(text));

  function noteOn({ length }: string): string {
    const size = `${length.toLocaleString('en')} characters`;
    if (length <= LONG_LINK) return `${size}.`;
    return `Very long, at ${size}: mail and chat programs may cut it short. The HTML file is safer.`;
  }
</script>

<ShareSection title="Link with the demo inside" hint="Nothing is uploaded. It cannot be updated or taken back.">
  <div class="result">
    {#await payload then payload}
      {@const value = addressOf({ kind: 'link', payload }, startOptions)}
      <CopyField label="Link with the demo inside" {value} note={noteOn(value)} warn={value.length > LONG_LINK} />
    {:catch error}
      {@const { title, message } = Problem.from(error, 'This browser cannot make such a link')}
      <p>{title}. {message}</p>
    {/await}
  </div>
</ShareSection>
