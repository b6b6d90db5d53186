<script lang="ts">
  import { openDemo } from '@greenroom/demo';
  import { DEFAULT_OPTIONS, writeOptions } from '@greenroom/demo/options';
  import type { DemoOptions } from '@greenroom/demo/options';
  import { withoutHiddenText } from '@greenroom/script';
  import { readDraft } from '../../data/drafts/store.ts';
  import type { DemoSource } from '../../data/library/links.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import { isOwnMachine } from './address.ts';
  import EmbedSection from './EmbedSection.svelte';
  import FileSection from './FileSection.svelte';
  import LibrarySection from './LibrarySection.svelte';
  import LinkSection from './LinkSection.svelte';

  interface Props {
    text: string;
    /** The screen on display, which is offered as the start. */
    screen?: number;
    /** Where the text is kept. A draft remembers its place in the library, and a named demo has its link already. */
    source?: DemoSource;
    /** The options from Demonstration Setup, which are included in the links and the file. */
    options?: DemoOptions;
    /** Whether the demo is being practised, which is then offered as the start. */
    practice?: boolean;
    onclose: () => void;
  }

  const { text, screen = 1, source, options = DEFAULT_OPTIONS, practice = false, onclose }: Props = $props();

  let library = $state<LibrarySection>();
  let startsLater = $state(false);
  let wanted = $derived<number | null>(screen);
  let inPractice = $derived(practice);

  const setup = $derived(writeOptions(options));
  const query = $derived(new URLSearchParams(inPractice ? [...setup, ['practice', 'on']] : setup));

  /** A password that was written into the script by hand never shows in the player, so its author may forget it. */
  async function open(written: string): Promise<{ shared: string; title: string; imageCount: number }> {
    const draft = source?.kind === 'draft' ? await readDraft(source.id).catch(() => undefined) : undefined;
    const file = draft?.title ?? (source?.kind === 'named' ? source.name : 'Demo');
    const { script, title, imageCount } = await openDemo(written, { file });
    return { shared: withoutHiddenText(script).text, title, imageCount };
  }
</script>

<Dialog title="Share" width={540} {onclose}>
  {#await open(text) then { shared, title, imageCount }}
    {@const start = startsLater ? Math.min(imageCount, Math.max(1, Math.trunc(wanted ?? 1))) : 1}
    {@const startOptions = { screen: start, options: query }}
    <div class="start">
      <Field label="Start at screen"><input type="checkbox" bind:checked={startsLater} /></Field>
      <Field label="Screen to start at" hideLabel>
        <input type="number" min="1" max={imageCount} bind:value={wanted} oninput={() => (startsLater = true)} />
      </Field>
      <span class="greenroom-secondary">of {imageCount}</span>
      <Field label="Start in practice"><input type="checkbox" bind:checked={inPractice} /></Field>
      {#if setup.size > 0}<small class="greenroom-secondary">
          The links and the file keep your options from Demonstration Setup.
        </small>{/if}
    </div>
    <LibrarySection bind:this={library} text={shared} {title} {startOptions} {source} />
    <LinkSection text={shared} {startOptions} />
    <FileSection text={shared} {title} {startOptions} />
    <EmbedSection text={shared} {title} {startOptions} published={library?.published()} />
    {#if isOwnMachine()}
      <p class="greenroom-secondary">
        This site is on your own computer, so its links open only here. The HTML file opens anywhere.
      </p>
    {/if}
  {:catch error}
    <Notice problem={Problem.from(error, 'Only a script that plays can be shared')} />
  {/await}
</Dialog>

<style>
  .start {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 8px;
    :global(label:has([type='number'])) {
      width: 76px;
    }
  }
  span {
    flex: 1 0 auto;
  }
  small {
    width: 100%;
  }
  p {
    padding: 8px 12px;
    border-radius: 8px;
    background: var(--greenroom-page);
  }
</style>
