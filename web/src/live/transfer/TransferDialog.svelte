<script lang="ts">
  import { counted } from '@greenroom/script/counted';
  import { onDestroy, tick, untrack } from 'svelte';
  import type { HostSession } from '../session/host-session.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import { onPick } from '../../ui/files.ts';
  import Notice from '../../ui/Notice.svelte';
  import { ENCODINGS, remember, SYSTEMS } from './choices.ts';
  import { takesFiles } from './drop.ts';
  import HostOptions from './HostOptions.svelte';
  import { Job } from './job.svelte.ts';
  import { transferOn } from './running.svelte.ts';
  import TransferQuestion from './TransferQuestion.svelte';

  interface Props {
    session: HostSession;
    /** Files that were dropped on the terminal. */
    dropped?: File[];
    onclose: () => void;
  }

  const { session, dropped = [], onclose }: Props = $props();
  const id = $props.id();
  const job = untrack(() => {
    const running = transferOn(session);
    return running instanceof Job ? running : new Job(session);
  });
  const fields = job.form;
  const { choices, file, offered } = $derived(fields);

  let form: HTMLFormElement;
  let progress: HTMLElement;
  let picker = $state<HTMLInputElement>();
  /** A file that was dropped while another was being transferred. */
  let ignored = $state<string>();

  const sends = $derived(choices.direction === 'send');
  const idle = $derived(job.phase === 'idle');
  const action = $derived(job.outcome?.kind === 'lossy' ? 'Send anyway' : sends ? 'Send' : 'Receive');

  function take(files: File[]): void {
    ignored = idle ? undefined : files[0]?.name;
    if (files.length === 0 || !idle) return;
    job.outcome = undefined;
    fields.take(files);
  }

  async function start(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!idle) return;
    remember(choices);
    // The fields are disabled meanwhile, and the one that has the focus would drop it.
    const field = form.querySelector<HTMLElement>(':focus');
    if (field) progress.focus();
    ignored = undefined;
    await job.run();
    await tick();
    if (progress?.matches(':focus')) field?.focus();
  }

  /** The terminal is under the dialog's backdrop, so a file that is dropped on it comes to the dialog. */
  const dialogTakesFiles = (element: HTMLElement): void => takesFiles(take)(element.closest('dialog')!);

  /** The browser can only point at a faulty field that shows. */
  function reveal({ target }: Event): void {
    (target as Element).closest('details')?.setAttribute('open', '');
  }

  const showWhole = (element: Element): void => element.scrollIntoView({ block: 'nearest' });

  untrack(() => take(dropped));
  onDestroy(job.show());
</script>

<!-- A modal dialog would block the page from behind a terminal that is no longer in view. -->
<svelte:window onhashchange={onclose} />

<Dialog title="Transfer a file" width={540} {onclose}>
  <form
    bind:this={form}
    onsubmit={start}
    oninput={() => (job.outcome = undefined)}
    oninvalidcapture={reveal}
    {@attach dialogTakesFiles}
  >
    <fieldset class="greenroom-stack" disabled={!idle}>
      <div class="directions" role="radiogroup" aria-label="Direction" onchange={() => fields.directionChanged()}>
        <Field label="Send to the host">
          <input type="radio" name={id} value="send" bind:group={fields.choices.direction} />
        </Field>
        <Field label="Receive from the host">
          <input type="radio" name={id} value="receive" bind:group={fields.choices.direction} />
        </Field>
      </div>
      <div class="file greenroom-secondary" class:sends>
        {#if sends}
          <span>
            {#if file}
              <strong>{file.name}</strong>
              {counted(file.size, 'byte')}{offered > 1 ? `. Only the first of the ${offered} files is sent.` : ''}
            {:else}
              Drop a file here, or on the terminal.
            {/if}
          </span>
          <Button kind="outlined" label="Choose a file" onclick={() => picker?.click()} />
          <input type="file" hidden bind:this={picker} onchange={onPick((picked) => take([picked]))} />
        {:else}
          <span>The file goes to your browser's downloads.</span>
        {/if}
      </div>
      <div class="row">
        <div class="wide">
          <Field label="Host file">
            <!-- svelte-ignore a11y_autofocus (it is where work in this dialog starts) -->
            <input
              autofocus
              required
              spellcheck="false"
              autocomplete="off"
              placeholder={SYSTEMS[choices.system].example}
              bind:value={fields.choices.hostFile}
            />
          </Field>
        </div>
        <Field label="System">
          <select bind:value={fields.choices.system} onchange={() => fields.suggestName()}>
            {#each Object.entries(SYSTEMS) as [value, { name }] (value)}<option {value}>{name}</option>{/each}
          </select>
        </Field>
        <Field label="Content">
          <select bind:value={fields.choices.text}>
            <option value={true}>Text</option>
            <option value={false}>Binary</option>
          </select>
        </Field>
        <div class:wide={sends}>
          <Field label="Encoding on this PC">
            <select disabled={!choices.text} bind:value={fields.choices.encoding}>
              {#each Object.entries(ENCODINGS) as [value, name] (value)}<option {value}>{name}</option>{/each}
            </select>
          </Field>
        </div>
        {#if !sends}
          <Field label="Line ends">
            <select disabled={!choices.text} bind:value={fields.choices.lineEnd}>
              {#each Object.entries({ 'CR LF (Windows)': '\r\n', 'LF (Unix)': '\n' }) as [name, value] (name)}
                <option {value}>{name}</option>
              {/each}
            </select>
          </Field>
        {/if}
      </div>
      <HostOptions bind:choices={fields.choices} />
      <input type="submit" hidden />
    </fieldset>
  </form>
  <div class="state" aria-live="polite" tabindex="-1" bind:this={progress}>
    {#if !idle}
      {@const total = job.total ? ` of ${counted(job.total, 'byte')}` : ' bytes'}
      <div {@attach showWhole}>
        <progress aria-label="Transferred" max={job.total || 1} {...job.total ? { value: job.moved } : {}}></progress>
        <p class="greenroom-secondary" aria-live="off">
          {#if session.connection.interrupted}The network is interrupted. The transfer waits for it to come back.
          {:else if job.phase === 'cancelling'}Cancelling…
          {:else if job.phase === 'preparing'}Nothing has been sent yet.
          {:else if job.moved === 0}Waiting for the host…
          {:else}{job.moved.toLocaleString('en')}{total}{/if}
        </p>
        {#if job.phase === 'running'}<p class="greenroom-secondary">It goes on if you close this dialog.</p>{/if}
      </div>
    {:else if job.outcome}
      <div {@attach showWhole}>
        <Notice problem={job.outcome.notice} tone={job.outcome.kind === 'done' ? 'info' : 'error'} />
      </div>
    {:else}
      <p class="greenroom-secondary">
        The host must be at a command prompt: READY or ISPF option 6 in TSO, CMS, or a cleared CICS screen.
        {#if sends && !choices.append}A host file of the same name is replaced.{/if}
      </p>
    {/if}
    {#if ignored}<p role="alert">{ignored} was not taken. Drop it again after this transfer.</p>{/if}
  </div>
  {#snippet actions()}
    <Button
      kind={idle ? 'primary' : 'outlined'}
      label={idle ? action : 'Cancel'}
      unavailable={job.phase === 'cancelling'}
      onclick={() => (idle ? form.requestSubmit() : job.cancel())}
    />
  {/snippet}
</Dialog>
{#each job.question ? [job.question] : [] as question (question)}
  <TransferQuestion {question} onanswer={(goesOn) => job.answer(goesOn)} />
{/each}

<style>
  fieldset {
    gap: 14px;
  }
  .directions {
    display: flex;
    flex-wrap: wrap;
    gap: 0 20px;
  }
  .file {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 12px;
    min-height: 62px;
    padding: 8px 12px;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
    overflow-wrap: anywhere;
  }
  .sends {
    border: 1px dashed var(--greenroom-muted);
  }
  :global([data-dropping]) .file {
    border-color: var(--greenroom-accent);
    background: var(--greenroom-hover);
  }
  strong {
    display: block;
    color: var(--greenroom-text);
  }
  .row {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(130px, 1fr));
    gap: 12px;
  }
  .wide {
    grid-column: span 2;
  }
  .state {
    display: grid;
    grid-template-rows: minmax(74px, auto);
    align-items: center;
    outline: 0;
  }
  .state > div {
    scroll-margin: 20px;
  }
  progress {
    width: 100%;
    accent-color: var(--greenroom-accent);
  }
  p {
    font-variant-numeric: tabular-nums;
  }
</style>
