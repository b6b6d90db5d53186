<script lang="ts">
  import { onMount, tick } from 'svelte';
  import type { DemoSource } from '../../data/library/links.ts';
  import Button from '../../ui/Button.svelte';
  import { writeClipboard } from '../../ui/clipboard.ts';
  import Field from '../../ui/Field.svelte';
  import { onEnter } from '../../ui/keys.ts';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import { addressOf } from './address.ts';
  import type { StartOptions } from './address.ts';
  import { describeConflict } from './authors.ts';
  import CopyField from './CopyField.svelte';
  import Difference from './Difference.svelte';
  import { Publication } from './publication.svelte.ts';
  import RevisionList from './RevisionList.svelte';
  import ShareSection from './ShareSection.svelte';

  interface Props {
    text: string;
    title: string;
    startOptions: StartOptions;
    source?: DemoSource;
  }

  const { text, title, startOptions, source }: Props = $props();

  // svelte-ignore state_referenced_locally (the dialog makes a new section for a new text)
  const publication = new Publication({ text, title, source });
  const { status, name, revisions, problem, doing, mayPublish, leaving, exposed } = $derived(publication);
  const busy = $derived(doing !== '');
  /** The player of a named demo would be left on a link that no longer works, so renaming starts from a draft. */
  const mayRename = $derived(
    mayPublish && source?.kind !== 'named' && !leaving && (status.is === 'changed' || status.is === 'shared'),
  );

  let step: HTMLElement;
  let link = $state<CopyField>();

  /** What the short link plays, once there is one for this text. */
  export const published = (): DemoSource | undefined => (status.is === 'shared' ? status.source : undefined);

  /** Each status has its own controls, so the focus moves to the new ones after a change. */
  async function focusAfter(change: Promise<void>): Promise<void> {
    await change;
    await tick();
    // The library may answer when the author is already typing elsewhere in the dialog.
    const working = step?.closest('dialog')?.querySelector('input:focus');
    if (working && !step.contains(working)) return;
    if (link) link.focus();
    else step?.querySelector<HTMLElement>('input, button')?.focus();
  }

  async function publish(): Promise<void> {
    if (busy) return;
    const address = focusAfter(publication.publish()).then(() => {
      const shared = published();
      if (!shared) throw new Error('There is no link to copy.');
      return addressOf(shared, startOptions);
    });
    const copying = writeClipboard([['text/plain', address]]).catch(() => false);
    await Promise.allSettled([address]);
    await link?.copy(copying);
  }

  function warningOn(words: readonly string[]): Problem {
    const quoted = words.map((word) => `“${word}”`).join(' and ');
    let advice = 'Rename the demo to take that out of its link.';
    if (status.is === 'new') advice = 'Type another name.';
    else if (status.is === 'conflict') advice = 'You can rename the demo once it has your version.';
    else if (source?.kind === 'named') advice = 'To rename the demo, press Edit, then Share.';
    return new Problem('The link shows what you have masked', `Its name has ${quoted}. ${advice}`);
  }

  onMount(() => void focusAfter(publication.open()));
</script>

{#snippet button(label: string, run: () => Promise<void>, kind: 'outlined' | 'primary' = 'outlined')}
  <Button {kind} {label} unavailable={busy} onclick={() => busy || focusAfter(run())} />
{/snippet}

<ShareSection title="Short link" hint="The demo is kept on this site. Update it, and the link stays the same." {doing}>
  {#snippet action()}
    {#if mayRename && exposed.length === 0}{@render button('Rename…', () => publication.startRenaming())}{/if}
  {/snippet}
  <div class="result" bind:this={step}>
    {#if exposed.length > 0 && status.is !== 'new'}
      <Notice problem={warningOn(exposed)}>
        {#if mayRename}{@render button('Rename…', () => publication.startRenaming(), 'primary')}{/if}
      </Notice>
    {/if}
    {#if status.is === 'no-library'}
      <p>This site has no library: that needs the gateway, “greenroom serve”. The options below work without it.</p>
    {:else if status.is === 'new'}
      <div class="row">
        <Field label="Name in the link" hideLabel>
          <input
            bind:value={publication.name}
            placeholder="Name in the link"
            maxlength="56"
            spellcheck="false"
            autocapitalize="off"
            readonly={busy}
            onkeydown={onEnter(publish)}
          />
        </Field>
        <Button
          kind="primary"
          label="{leaving ? 'Rename' : 'Publish'} and copy link"
          unavailable={busy}
          onclick={publish}
        />
        {#if leaving}{@render button('Cancel', () => publication.open())}{/if}
      </div>
      {#if leaving}
        <p>
          <span class="greenroom-warning">
            “{leaving.name}” is deleted with all its revisions, and links to it stop working.
          </span>
          The new link plays this version.
        </p>
      {:else}
        <p>The link ends in this name. Everyone who uses this site will see the demo.</p>
      {/if}
      {#if exposed.length > 0}<Notice problem={warningOn(exposed)} />{/if}
    {:else if status.is === 'changed'}
      <div class="row">
        <Button
          kind={exposed.length > 0 ? 'outlined' : 'primary'}
          label="Update and copy link"
          unavailable={busy}
          onclick={publish}
        />
        {@render button('Use another name', () => publication.chooseAnotherName())}
      </div>
      <p>The library has “{name}” without your latest changes, as revision {status.base}.</p>
    {:else if status.is === 'conflict'}
      <Notice problem={describeConflict(revisions, status.base)} />
      {#if revisions[0].imageCount > 0}
        <Difference theirs={status.theirs} ours={text} />
      {:else}
        <p>The library’s version is damaged, and does not play.</p>
      {/if}
      <div class="row">
        {@render button('Use another name', () => publication.chooseAnotherName())}
        <Button kind="outlined" label="Replace it with mine" unavailable={busy} onclick={publish} />
        <!-- Only a window with an opener gets a copy of the sign-in. -->
        <a href={addressOf({ kind: 'named', name, revision: revisions[0].revision })} target="_blank" rel="opener">
          See their version
        </a>
      </div>
      {#if leaving}<p class="greenroom-warning">Either way, “{leaving.name}” is then deleted.</p>{/if}
    {:else if status.is === 'shared'}
      {@const pinned = status.source.kind === 'named' && status.source.revision}
      <CopyField
        bind:this={link}
        label="Short link"
        value={addressOf(status.source, startOptions)}
        note={pinned
          ? `It always plays revision ${pinned}.`
          : revisions[0] && `It plays the newest revision, now ${revisions[0].revision}.`}
        primary
      />
      {#if revisions.length > 1}
        <RevisionList
          {revisions}
          {mayPublish}
          ondelete={() => focusAfter(publication.deleteEarlierRevisions())}
          onstale={() => focusAfter(publication.open())}
        />
      {/if}
    {/if}
    {#if problem}
      <Notice {problem}>
        {#if status.is === 'loading'}
          {@render button('Try again', () => publication.open())}
        {:else if status.is === 'shared' && leaving}
          {@render button('Try again', () => publication.finishRenaming())}
        {/if}
      </Notice>
    {/if}
  </div>
</ShareSection>

<style>
  a {
    padding: 0 4px;
    font-size: 13px;
    line-height: 32px;
  }
</style>
