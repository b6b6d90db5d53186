<script lang="ts">
  import { onMount, tick } from 'svelte';
  import type { DemoSource } from '../../data/library/links.ts';
  import { dateAndTime } from '../../ui/words.ts';
  import Button from '../../ui/Button.svelte';
  import { writeClipboard } from '../../ui/clipboard.ts';
  import Field from '../../ui/Field.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import { addressOf } from './address.ts';
  import type { Opening } from './address.ts';
  import CopyField from './CopyField.svelte';
  import { Publication } from './publication.svelte.ts';
  import RevisionList from './RevisionList.svelte';
  import Way from './Way.svelte';

  interface Props {
    text: string;
    title: string;
    opening: Opening;
    source?: DemoSource;
  }

  const { text, title, opening, source }: Props = $props();

  // svelte-ignore state_referenced_locally (the dialog makes a new section for a new text)
  const publication = new Publication({ text, title, source });
  const { stage, name, revisions, problem, busy } = $derived(publication);

  let step: HTMLElement;
  let link = $state<CopyField>();

  /** What the short link plays, once there is one for this text. */
  export const published = (): DemoSource | undefined => (stage.is === 'shared' ? stage.source : undefined);

  /** Each stage has its own controls, so the focus is handed on to them. */
  async function focusAfter(change: Promise<void>): Promise<void> {
    await change;
    await tick();
    // The library may answer when the author is already at work elsewhere in the dialog.
    const working = step?.closest('dialog')?.querySelector('input:focus');
    if (working && !step.contains(working)) return;
    if (link) link.focus();
    else step?.querySelector<HTMLElement>('input, button')?.focus();
  }

  async function publish(): Promise<void> {
    const address = focusAfter(publication.publish()).then(() => {
      const shared = published();
      if (!shared) throw new Error('There is no link to copy.');
      return addressOf(shared, opening);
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

<Way title="Short link" hint="The demo is kept on this site. Update it, and the link stays the same.">
  <div class="step" bind:this={step}>
    {#if stage.is === 'no-library'}
      <p>This site has no library: that needs the gateway, “greenroom serve”. The ways below work without it.</p>
    {:else if stage.is === 'new'}
      <div class="row">
        <Field label="Name in the link" hideLabel>
          <input
            bind:value={publication.name}
            placeholder="Name in the link"
            maxlength="56"
            spellcheck="false"
            autocapitalize="off"
            onkeydown={({ key, isComposing }) => key === 'Enter' && !isComposing && publish()}
          />
        </Field>
        <Button kind="primary" label="Publish and copy link" unavailable={busy} onclick={publish} />
      </div>
      <p>The link ends in this name. Everyone who uses this site will see the demo.</p>
    {:else if stage.is === 'changed'}
      <div class="row">
        <Button kind="primary" label="Update and copy link" unavailable={busy} onclick={publish} />
        <Button kind="outlined" label="Use another name" onclick={() => focusAfter(publication.chooseAnotherName())} />
      </div>
      <p>The library has “{name}” without your latest changes, as revision {stage.base}.</p>
    {:else if stage.is === 'conflict'}
      {@const { revision, updated } = stage.theirs}
      <Notice problem={conflictOf(revision!, updated, stage.ours)} />
      <div class="row">
        <Button kind="outlined" label="Use another name" onclick={() => focusAfter(publication.chooseAnotherName())} />
        <Button kind="outlined" label="Replace it with mine" unavailable={busy} onclick={publish} />
        <a href={addressOf({ kind: 'named', name, revision })} target="_blank">See their version</a>
      </div>
    {:else if stage.is === 'shared'}
      {@const pinned = stage.source.kind === 'named' && stage.source.revision}
      <CopyField
        bind:this={link}
        label="Short link"
        value={addressOf(stage.source, opening)}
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
        {#if stage.is === 'loading'}
          <Button kind="outlined" label="Try again" onclick={() => focusAfter(publication.open())} />
        {/if}
      </Notice>
    {/if}
  </div>
</Way>

<style>
  .step {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px;
    min-height: 57px;
  }
  a {
    padding: 0 4px;
    font-size: 13px;
    line-height: 32px;
  }
</style>
