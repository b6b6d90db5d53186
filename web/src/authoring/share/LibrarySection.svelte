<script lang="ts">
  import { onMount, tick } from 'svelte';
  import type { DemoSource } from '../../data/library/links.ts';
  import { dateAndTime } from '../../ui/words.ts';
  import Button from '../../ui/Button.svelte';
  import { writeClipboard } from '../../ui/clipboard.ts';
  import Field from '../../ui/Field.svelte';
  import { onEnter } from '../../ui/keys.ts';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import { addressOf } from './address.ts';
  import type { StartOptions } from './address.ts';
  import CopyField from './CopyField.svelte';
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
  const { status, name, revisions, problem, busy } = $derived(publication);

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
    const address = focusAfter(publication.publish()).then(() => {
      const shared = published();
      if (!shared) throw new Error('There is no link to copy.');
      return addressOf(shared, startOptions);
    });
    const copying = writeClipboard([['text/plain', address]]).catch(() => false);
    await Promise.allSettled([address]);
    await link?.copy(copying);
  }

  function conflictOf(revision: number, updated: number, ours: boolean): Problem {
    const title = ours ? 'Someone else has changed this demo' : `The library already has a demo named “${name}”`;
    const theirs = `Revision ${revision} was saved on ${dateAndTime(updated)}.`;
    const choice = 'If you replace it, the link plays yours, and theirs is kept as an earlier revision.';
    return new Problem(title, `${theirs} Yours is not saved yet. ${choice}`);
  }

  onMount(() => void focusAfter(publication.open()));
</script>

<ShareSection title="Short link" hint="The demo is kept on this site. Update it, and the link stays the same.">
  <div class="result" bind:this={step}>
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
            onkeydown={onEnter(publish)}
          />
        </Field>
        <Button kind="primary" label="Publish and copy link" unavailable={busy} onclick={publish} />
      </div>
      <p>The link ends in this name. Everyone who uses this site will see the demo.</p>
    {:else if status.is === 'changed'}
      <div class="row">
        <Button kind="primary" label="Update and copy link" unavailable={busy} onclick={publish} />
        <Button kind="outlined" label="Use another name" onclick={() => focusAfter(publication.chooseAnotherName())} />
      </div>
      <p>The library has “{name}” without your latest changes, as revision {status.base}.</p>
    {:else if status.is === 'conflict'}
      {@const { revision, updated } = status.theirs}
      <Notice problem={conflictOf(revision!, updated, status.ours)} />
      <div class="row">
        <Button kind="outlined" label="Use another name" onclick={() => focusAfter(publication.chooseAnotherName())} />
        <Button kind="outlined" label="Replace it with mine" unavailable={busy} onclick={publish} />
        <a href={addressOf({ kind: 'named', name, revision })} target="_blank">See their version</a>
      </div>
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
        <RevisionList {revisions} ondelete={() => focusAfter(publication.deleteEarlierRevisions())} />
      {/if}
    {/if}
    {#if problem}
      <Notice {problem}>
        {#if status.is === 'loading'}
          <Button kind="outlined" label="Try again" onclick={() => focusAfter(publication.open())} />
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
