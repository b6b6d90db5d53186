<!-- Downloads a manual, of the whole demo or of what autoDoc has noted, and the Journal. -->
<script lang="ts">
  import { counted } from '@greenroom/demo';
  import type { Demo, Logs, Player } from '@greenroom/demo';
  import type * as Exports from '@greenroom/demo/export';
  import { onMount } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import ConfirmDialog from '../../ui/ConfirmDialog.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { download, fileNameOf } from '../../ui/download.ts';
  import Field from '../../ui/Field.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { notLoaded, Problem } from '../../ui/problem.ts';
  import { keptLogs } from './keeper.svelte.ts';
  import type { LogKeeper } from './keeper.svelte.ts';
  import { deleteLogs, demoOfLogs } from './store.ts';
  import type { KeptLogs } from './store.ts';

  interface Props {
    /** Without one, the dialog has only the logs that this browser keeps. */
    player?: Player;
    /** Without one, the player's logs end with it. */
    keeper?: LogKeeper;
    onclose: () => void;
  }

  const { player, keeper, onclose }: Props = $props();

  const id = $props.id();

  /** Of other demos, and of earlier versions of the player's. */
  let others = $state.raw<readonly KeptLogs[]>([]);
  let other = $state.raw<KeptLogs>();
  let confirming = $state(false);
  let problem = $state.raw<Problem>();

  const logs = $derived(other ?? player?.logs);
  const { journal, autoDoc } = $derived(logs ?? { journal: [], autoDoc: [] });
  const isKept = $derived(other !== undefined || keeper?.failed === false);
  let whole = $derived(autoDoc.length === 0);

  const isEmpty = (each?: Logs): boolean => !each || each.journal.length + each.autoDoc.length === 0;
  const imagesOf = ({ imageCount }: Demo): readonly number[] =>
    whole ? Array.from({ length: imageCount }, (_, index) => index + 1) : autoDoc;
  const nameOf = ({ title, updated }: KeptLogs): string =>
    `${title}, as on ${updated.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}`;

  async function load(): Promise<void> {
    if (player && !keeper) return;
    const own = await keeper?.id();
    others = (await keptLogs()).filter((kept) => kept.id !== own);
    if (!player) other = others[0];
    else if (isEmpty(player.logs)) other = others.find(({ title }) => title === player.demo.title);
  }

  async function save(
    name: string,
    ending: string,
    write: (exports: typeof Exports, demo: Demo) => Iterable<string>,
  ): Promise<void> {
    problem = undefined;
    try {
      const demo = other ? await demoOfLogs(other) : player!.demo;
      const pieces = [...write(await import('@greenroom/demo/export').catch(notLoaded), demo)];
      download(fileNameOf(`${demo.title} ${name}`, ending), new Blob(pieces, { type: 'application/octet-stream' }));
    } catch (error) {
      problem = Problem.from(error, `The ${name} was not saved`);
    }
  }

  async function remove(): Promise<void> {
    confirming = false;
    try {
      if (other) await deleteLogs(other.id);
      else if (keeper) await keeper.clear();
      else player?.clearLogs();
      onclose();
    } catch (error) {
      problem = Problem.from(error, 'The logs were not deleted');
    }
  }

  onMount(() => void load());
</script>

<Dialog title={journal.length > 0 ? 'Download a manual or the Journal' : 'Download a manual'} width={560} {onclose}>
  {#if others.length > 0}
    <Field label="Demo">
      <select bind:value={() => other?.id ?? 0, (chosen) => (other = others.find((kept) => kept.id === chosen))}>
        {#if player}<option value={0}>This demo, as it is now</option>{/if}
        {#each others as kept (kept.id)}<option value={kept.id}>{nameOf(kept)}</option>{/each}
      </select>
    </Field>
  {/if}
  <p class="greenroom-muted">
    A manual has a step for each screen, with its pop-ups, what to type and the key to press.
  </p>
  <div role="radiogroup" aria-label="Screens in the manual">
    <Field label="The whole demo" hint={player && !other ? counted(player.demo.imageCount, 'screen') : undefined}>
      <input type="radio" name={id} value={true} bind:group={whole} />
    </Field>
    <Field
      label="What you viewed with autoDoc on"
      hint={autoDoc.length > 0
        ? `${counted(autoDoc.length, 'screen')}, in the order of the demo`
        : "Nothing yet. Switch it on in the player's More menu."}
    >
      <input type="radio" name={id} value={false} disabled={autoDoc.length === 0} bind:group={whole} />
    </Field>
  </div>
  {#if !isEmpty(logs)}
    <p class="kept greenroom-secondary">
      {isKept ? 'The logs stay in this browser until you delete them.' : 'The logs are gone once you leave this page.'}
      <Button label="Delete the logs" onclick={() => (confirming = true)} />
    </p>
  {/if}
  {#if problem}<Notice {problem} />{/if}
  {#snippet actions()}
    {#if journal.length > 0}
      <Button
        label="Journal as text"
        kind="outlined"
        onclick={() => save('journal', 'txt', ({ journalAsText }, demo) => journalAsText(demo, { entries: journal }))}
      />
    {/if}
    {#if logs}
      <Button
        label="Markdown"
        kind="outlined"
        onclick={() => save('manual', 'md', ({ manualAsMarkdown }, demo) => manualAsMarkdown(demo, imagesOf(demo)))}
      />
      <Button
        label="Printable HTML"
        kind="primary"
        onclick={() => save('manual', 'html', ({ manualAsHtml }, demo) => manualAsHtml(demo, imagesOf(demo)))}
      />
    {/if}
  {/snippet}
</Dialog>
{#if confirming}
  <ConfirmDialog title="Delete the logs?" confirm="Delete" onconfirm={remove} oncancel={() => (confirming = false)}>
    <p>The Journal and what autoDoc has noted of this demo cannot be brought back.</p>
  </ConfirmDialog>
{/if}

<style>
  .kept {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
  }
</style>
