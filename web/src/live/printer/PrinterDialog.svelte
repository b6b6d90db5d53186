<script lang="ts">
  import { counted } from '@greenroom/script/counted';
  import { tick, untrack } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { download, fileNameOf } from '../../ui/download.ts';
  import Field from '../../ui/Field.svelte';
  import Notice from '../../ui/Notice.svelte';
  import RowButton from '../../ui/RowButton.svelte';
  import type { Job } from './job-list.svelte.ts';
  import JobView from './JobView.svelte';
  import { printPages } from './print-pages.ts';
  import { PrinterSession } from './printer-session.svelte.ts';
  import type { PrinterOwner } from './printer-session.svelte.ts';

  const { tab, onclose }: { tab: PrinterOwner; onclose: () => void } = $props();

  const printer = untrack(() => tab.printer ?? new PrinterSession(tab.name));
  let picked = $state<number>();
  let list = $state<HTMLElement>();
  let form: HTMLElement;
  let frameHolder: HTMLElement;

  const stopped = $derived(printer.state === 'stopped');
  const job = $derived(printer.list.jobs.find(({ number }) => number === picked) ?? printer.list.jobs.at(0));
  const status = $derived(
    { stopped: 'Stopped', starting: 'Starting…', ready: printer.lu ? `Ready as ${printer.lu}` : 'Ready' }[
      printer.state
    ],
  );

  const titleOf = ({ number }: Job): string => `Print job ${number}`;
  const firstLine = ({ pages }: Job): string => /\S.{0,60}/.exec(pages.at(0) ?? '')?.[0] ?? 'No text';

  function timeOf({ received }: Job): string {
    const date = new Date(received);
    return date.toDateString() === new Date().toDateString() ? date.toLocaleTimeString() : date.toLocaleString();
  }

  function start(): void {
    tab.printer = printer;
    printer.start(tab.session!);
  }

  async function remove(unwanted: Job): Promise<void> {
    printer.list.delete(unwanted);
    picked = undefined;
    await tick();
    (list ?? form).querySelector('button')?.focus();
  }

  $effect(() => {
    if (printer.list.unseen > 0) untrack(() => printer.list.markSeen());
  });
</script>

{#snippet actions()}
  {#if job}
    <Button label="Delete" onclick={() => remove(job)} />
    <Button
      kind="outlined"
      label="Download text"
      onclick={() => download(fileNameOf(titleOf(job), 'txt'), job.text, 'text/plain')}
    />
    {#if !tab.profile.isOff('printing')}
      <Button kind="primary" label="Print or PDF" onclick={() => printPages(frameHolder, titleOf(job), job.pages)} />
    {/if}
  {/if}
{/snippet}

<Dialog title="Printer" width={920} {onclose} actions={job && actions}>
  <div class="controls" bind:this={form}>
    <div class="name">
      <Field label="Printer LU">
        <input
          bind:value={printer.name}
          readonly={!stopped}
          placeholder="This terminal's printer"
          autocapitalize="characters"
          spellcheck="false"
          onkeydown={(event) => event.key === 'Enter' && !event.isComposing && stopped && start()}
        />
      </Field>
    </div>
    <Button
      kind={stopped ? 'primary' : 'outlined'}
      label={stopped ? 'Start printer' : 'Stop printer'}
      onclick={() => (stopped ? start() : printer.stop())}
    />
    <span class={['status', printer.state]} role="status">{status}</span>
  </div>
  {#if printer.problem}<Notice problem={printer.problem} />{/if}
  {#if printer.list.problem}<Notice problem={printer.list.problem} />{/if}
  {#if job}
    <div class="jobs" style:user-select={tab.profile.isOff('copying') ? 'none' : undefined}>
      <ul aria-label="Jobs" bind:this={list}>
        {#each printer.list.jobs as each (`${each.received} ${each.number}`)}
          <li>
            <RowButton current={each === job} onclick={() => (picked = each.number)}>
              {@const time = timeOf(each)}
              <span>
                <b class="greenroom-one-line">{firstLine(each)}</b>
                Job {each.number} · {time} · {counted(each.pages.length, 'page')}
              </span>
            </RowButton>
          </li>
        {/each}
      </ul>
      {#key job.number}<JobView {job} />{/key}
    </div>
  {:else}
    <p class="empty">
      {stopped
        ? 'No jobs yet. Start the printer, and what the host prints will be listed here.'
        : 'No jobs yet. Close this and print from your application: the status line tells you when a job has come.'}
    </p>
  {/if}
  <div class="frame" inert bind:this={frameHolder}></div>
</Dialog>

<style>
  .controls {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 8px 12px;
  }
  .name {
    flex: 0 1 180px;
  }
  .status {
    color: var(--greenroom-muted);
    line-height: 32px;
  }
  .ready {
    color: var(--greenroom-accent);
  }
  .jobs,
  .empty {
    height: min(420px, 52dvh);
  }
  .jobs {
    display: grid;
    grid-template: minmax(0, 1fr) / 220px minmax(0, 1fr);
    gap: 12px;
  }
  .empty {
    display: grid;
    place-content: center;
    padding: 20px;
    border-radius: 8px;
    background: var(--greenroom-page);
    color: var(--greenroom-muted);
    text-align: center;
  }
  ul {
    overflow: auto;
  }
  b {
    display: block;
    color: var(--greenroom-text);
    font-size: 13px;
    font-weight: 500;
  }
  li span {
    min-width: 0;
    color: var(--greenroom-muted);
    font-size: 12px;
  }
  /* Some browsers print nothing from a frame that is not laid out. */
  .frame {
    position: absolute;
    width: 0;
    height: 0;
    overflow: hidden;
  }
  @media (width < 700px) {
    .jobs {
      grid-template: fit-content(110px) minmax(0, 1fr) / minmax(0, 1fr);
    }
  }
</style>
