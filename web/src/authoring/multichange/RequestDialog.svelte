<!-- Adds, updates or shows one request, beside a screen to select on. -->
<script lang="ts" module>
  import type { Form } from './form.ts';

  /** A form that was left with Esc or Back. It comes back when the same request, or the same kind, is opened again. */
  let unfinished: { subject: string; form: Form } | undefined;
</script>

<script lang="ts">
  import type { Script } from '@greenroom/script';
  import { checkRequest, describeOutcome, describeTally, formatRequest, tallyOf } from '@greenroom/script/multichange';
  import type { ChangeRequest, RequestKind } from '@greenroom/script/multichange';
  import { tick, untrack } from 'svelte';
  import type { DemoInfo } from '../../data/library/sources.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import { emptyForm, formOf, readForm, styleOf } from './form.ts';
  import { KINDS } from './kinds.ts';
  import { keyOf } from './originals.ts';
  import type { Plan } from './plan.svelte.ts';
  import RequestFields from './RequestFields.svelte';
  import ScreenPicker from './ScreenPicker.svelte';
  import type { ScriptCache } from './script-cache.svelte.ts';

  interface Props {
    plan: Plan;
    cache: ScriptCache;
    /** A request of the plan, or the kind of a new one. */
    subject: ChangeRequest | RequestKind;
    browse?: boolean;
    /** The script whose screens show first. */
    sample?: DemoInfo;
    onclose: () => void;
  }

  const { plan, cache, subject, browse = false, sample, onclose }: Props = $props();

  const PREVIEW_DELAY_MS = 200;

  const old = $derived(typeof subject === 'string' ? undefined : subject);
  const others = $derived(plan.requests.filter(({ line }) => line !== old?.line));
  const fixedStyle = $derived(styleOf(others));

  const subjectKey = untrack(() => JSON.stringify([subject, fixedStyle, browse]));
  const start = untrack(() => (typeof subject === 'string' ? emptyForm(subject, fixedStyle) : formOf(subject)));

  let form = $state(unfinished?.subject === subjectKey ? unfinished.form : { ...start });
  let sampleKey = $state(untrack(() => sample && keyOf(sample)));
  let script = $state.raw<Script>();
  let emptyMessage = $state('');
  let attempted = $state(false);
  let preview = $state.raw<{ words: string; good: boolean }>();
  let element: HTMLFormElement;

  const { request, faults } = $derived(readForm(form));
  const problem = $derived(request && checkRequest(request).at(0));

  const isFilledIn = $derived(JSON.stringify(form) !== JSON.stringify(start));

  $effect(() => {
    if (isFilledIn) unfinished = { subject: subjectKey, form: $state.snapshot(form) };
  });

  function finish(): void {
    if (unfinished?.subject === subjectKey) unfinished = undefined;
    onclose();
  }

  /** Shows the script with the earlier requests applied, since that is what this request will change. */
  $effect(() => {
    const demo = cache.demos.find((each) => keyOf(each) === sampleKey);
    const earlier = others.filter(({ line }) => line < (old?.line ?? Infinity));
    let wanted = true;
    [script, emptyMessage] = [undefined, demo ? '' : 'There is no script to show. Fill in the boxes by hand.'];
    if (!demo) return;
    cache
      .load(demo)
      .then((loaded) => cache.change(loaded.script, earlier))
      .then((changed) => wanted && (script = changed.script))
      .catch((error: Error) => wanted && (emptyMessage = error.message));
    return () => (wanted = false);
  });

  $effect(() => {
    if (!script || !request || problem?.severity === 'error') return void (preview = undefined);
    const [before, tried] = [script, request];
    let wanted = true;
    const timer = setTimeout(async () => {
      const [result] = (await cache.change(before, [tried])).results;
      const tally = tallyOf([result]);
      const example = result.outcomes.find(({ status }) => status === 'rejected') ?? result.outcomes.at(0);
      const words = `In this script: ${describeTally(tally)}. ${example ? describeOutcome(example) : (result.hint ?? '')}`;
      if (wanted) preview = { words, good: tally.changed > 0 && tally.rejected === 0 };
    }, PREVIEW_DELAY_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  });

  async function save(): Promise<void> {
    attempted = true;
    if (request && problem?.severity !== 'error') {
      plan.put(request, old);
      return finish();
    }
    await tick();
    element.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (!browse) void save();
  }
</script>

<svelte:window onbeforeunload={(event) => isFilledIn && event.preventDefault()} />

<Dialog title={KINDS[form.kind].title} width={1160} {onclose}>
  <div class="halves">
    <div class="screen greenroom-stack">
      <ScreenPicker
        {script}
        {emptyMessage}
        {form}
        near={others.at(-1)?.screen?.text}
        onpick={browse ? undefined : (change) => Object.assign(form, change)}
      >
        <Field label="Script to show" hideLabel>
          <select bind:value={sampleKey}>
            {#each cache.demos as demo (keyOf(demo))}
              <option value={keyOf(demo)}>{demo.title}{demo.origin === 'draft' ? ' (draft)' : ''}</option>
            {/each}
          </select>
        </Field>
      </ScreenPicker>
    </div>
    <form class="greenroom-stack" bind:this={element} {onsubmit}>
      <RequestFields
        bind:form
        faults={attempted ? faults : {}}
        readOnly={browse}
        styleIsFixed={fixedStyle !== undefined}
        scripts={cache.names}
      />
      {#if request}<code>{formatRequest(request)}</code>{/if}
      <button hidden>Save</button>
    </form>
  </div>
  {#snippet actions()}
    <p
      role="status"
      class:greenroom-danger={problem?.severity === 'error'}
      class:greenroom-warning={problem ?? (preview && !preview.good)}
    >
      {problem ? `${problem.cause} ${problem.fix}` : (preview?.words ?? '')}
    </p>
    <Button kind="outlined" label={browse ? 'Done' : 'Cancel'} onclick={finish} />
    {#if !browse}<Button kind="primary" label={old ? 'Save the request' : 'Add the request'} onclick={save} />{/if}
  {/snippet}
</Dialog>

<style>
  .halves {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 320px;
    align-items: start;
    gap: 20px;
  }
  .screen,
  form {
    align-content: start;
    gap: 8px;
  }
  form {
    gap: 12px;
  }
  code {
    color: var(--greenroom-muted);
    font: 12px / 1.4 var(--greenroom-mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  p {
    display: flex;
    flex: 1 1 280px;
    align-items: center;
    min-height: 2lh;
    margin: -3px 0;
    color: var(--greenroom-accent);
    font-size: 13px;
    overflow-wrap: anywhere;
  }
  /* The dialog keeps one height, so that the screen does not move under the pointer as the boxes fill. */
  @media (width >= 860px) {
    .halves {
      height: min(620px, 100dvh - 172px);
    }
    .screen {
      height: 100%;
      min-height: 0;
      display: flex;
      flex-direction: column;
      --frame-ratio: auto;
    }
    form {
      height: 100%;
      margin: 0 -8px;
      padding: 0 8px 4px;
      overflow-y: auto;
    }
  }
  @media (width < 860px) {
    .halves {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
