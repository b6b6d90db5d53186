<!-- Demonstration Setup: which script to play, and how. -->
<script lang="ts">
  import type { DemoOptions } from '@greenroom/demo/options';
  import { onMount } from 'svelte';
  import { listDemos, openInEditor } from '../../data/library/sources.ts';
  import type { DemoSource } from '../../data/library/sources.ts';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import Members from './Members.svelte';
  import type { LineCommand, Member } from './members.ts';
  import OpenFile from './OpenFile.svelte';
  import OptionsForm from './OptionsForm.svelte';

  interface Props {
    options: DemoOptions;
    onplay: (source: DemoSource) => void;
    onbrowse: (source: DemoSource) => void;
    onedit: (draftId: string) => void;
    onend: () => void;
  }

  let { options = $bindable(), onplay, onbrowse, onedit, onend }: Props = $props();

  let members = $state.raw<Member[]>();
  let problem = $state.raw<Problem>();

  let form: OptionsForm;
  let list: Members;

  async function refresh(): Promise<void> {
    problem = undefined;
    members = await listDemos((found) => (problem = found));
  }

  async function open({ source, name }: Pick<Member, 'source' | 'name'>, how: LineCommand): Promise<void> {
    try {
      if (how === 'browse') onbrowse(source);
      else if (how === 'edit') onedit(await openInEditor(source));
      else if (form.check()) onplay(source);
    } catch (error) {
      problem = Problem.from(error, `${name} did not open`);
    }
  }

  onMount(() => void refresh());
</script>

<div class="page">
  <div class="setup">
    <div class="head">
      <h2>Select a recording to start the demo</h2>
      <p>Its address will carry the options that you set here.</p>
    </div>
    <div class="recordings greenroom-stack">
      {#if problem}<Notice {problem} />{/if}
      <Members bind:this={list} {members} onopen={open} onrefresh={refresh} {onend} />
      <OpenFile onopen={(id, how) => open({ source: { kind: 'draft', id }, name: 'The file' }, how)} />
    </div>
    <OptionsForm bind:this={form} bind:options onenter={() => list.start()} />
  </div>
</div>

<style>
  .page {
    container-type: inline-size;
  }
  .setup {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 270px;
    align-items: start;
    gap: 24px 36px;
    max-width: 1180px;
    margin: 0 auto;
    padding: clamp(20px, 5vh, 56px) clamp(12px, 4vw, 40px) 32px;
  }
  .head {
    grid-column: 1 / -1;
  }
  h2 {
    font-size: 20px;
  }
  p {
    margin: 2px 0 0;
    color: var(--greenroom-muted);
    font-size: 14px;
  }
  .recordings {
    gap: 14px;
  }
  @container (width < 860px) {
    .setup {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
