<script lang="ts">
  import type { ActionResult, ConnectionInfo, Overview, ReplicaInfo } from '@greenroom/gateway-client/admin';
  import { counted } from '@greenroom/script/counted';
  import Button from '../ui/Button.svelte';
  import { Problem } from '../ui/problem.ts';
  import ProblemDialog from '../ui/ProblemDialog.svelte';
  import { removeReplica, sendNotice } from './api.ts';
  import EndDialog from './EndDialog.svelte';
  import Health from './Health.svelte';
  import MessageDialog from './MessageDialog.svelte';
  import ReloadDialog from './ReloadDialog.svelte';
  import SessionTable from './SessionTable.svelte';
  import type { OverviewWatch } from './watch.svelte.ts';
  import { listOf, whoWasMissed } from './words.ts';

  const { watch, overview }: { watch: OverviewWatch; overview: Overview } = $props();
  const { connections, replicas } = $derived(overview);

  let dialog = $state<'notice' | 'reload'>();
  let ending = $state.raw<{ session: ConnectionInfo; countOfUser: number }>();
  let problem = $state.raw<Problem>();
  /** What the last action did. */
  let done = $state('');

  const silent = $derived(replicas.filter(({ silence }) => silence).map(({ name }) => name));
  const userCount = $derived(new Set(connections.flatMap(({ user }) => user ?? [])).size);
  const warning = $derived.by(() => {
    const time = new Date(watch.updated).toLocaleTimeString();
    if (watch.problem) return `${watch.problem.title}. This list is from ${time}.`;
    if (silent.length === 1) return `${silent[0]} does not answer, so its sessions are missing here.`;
    return silent.length > 1 ? `${listOf(silent)} do not answer, so their sessions are missing here.` : '';
  });

  function askToEnd(session: ConnectionInfo): void {
    ending = { session, countOfUser: connections.filter(({ user }) => user === session.user).length };
  }

  function report(text: string, result?: ActionResult): void {
    done = text;
    if (result?.silent.length)
      problem = new Problem('Not every replica was reached', `${text} ${whoWasMissed(result)}`);
    void watch.refresh();
  }

  async function notify(message: string): Promise<void> {
    const result = await sendNotice(message);
    report(`The notice went to ${counted(result.count, 'terminal')}.`, result);
  }

  function remove({ id, name }: ReplicaInfo): void {
    removeReplica(id).then(
      () => report(`Removed ${name}. It comes back by itself if it runs again.`),
      (error) => (problem = Problem.from(error, 'The replica was not removed')),
    );
  }
</script>

<div class="admin">
  <section class="sessions" aria-labelledby="sessions">
    <div class="head">
      <h2 id="sessions">
        {counted(connections.length, 'session')}
        {#if userCount > 0}<span class="greenroom-muted">of {counted(userCount, 'user')}</span>{/if}
      </h2>
      <div class="greenroom-actions">
        <Button kind="outlined" icon="popup" label="Send a notice" onclick={() => (dialog = 'notice')} />
        <Button kind="outlined" icon="reconnect" label="Reload the config" onclick={() => (dialog = 'reload')} />
      </div>
    </div>
    <p class="status greenroom-secondary" role="status">
      <span class="greenroom-danger">{warning}</span>
      {done}
    </p>
    <SessionTable {connections} {silent} hasReplicas={replicas.length > 1} onend={askToEnd} />
  </section>
  <div class="health greenroom-stack"><Health {overview} onremove={remove} /></div>
</div>

{#if ending}
  <EndDialog
    {...ending}
    ondone={(result) => report(`Ended ${counted(result.count, 'session')}.`, result)}
    onclose={() => (ending = undefined)}
  />
{:else if dialog === 'notice'}
  <MessageDialog
    title="Send a notice to everyone"
    confirm="Send"
    isRequired
    act={notify}
    onclose={() => (dialog = undefined)}
  >
    <p>Everyone who has a terminal open sees it until they dismiss it. Their sessions go on.</p>
  </MessageDialog>
{:else if dialog === 'reload'}
  <ReloadDialog onclose={() => (dialog = undefined)} />
{:else if problem}
  <ProblemDialog {problem} onclose={() => (problem = undefined)} />
{/if}

<style>
  .admin {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 340px;
    align-items: start;
    gap: 24px;
    max-width: 1600px;
    margin: 0 auto;
    padding: 20px clamp(12px, 2vw, 28px);
  }
  .sessions {
    position: sticky;
    top: 20px;
    display: grid;
    grid-template: auto auto auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 8px;
    height: max(420px, 100dvh - 84px);
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
  }
  h2 {
    font-size: 19px;
    span {
      font-weight: 400;
    }
  }
  /* It always has its room, so that news does not push the rows down. */
  .status {
    height: 1lh;
    overflow: auto;
  }
  .health {
    gap: 20px;
  }
  @media (width < 1200px) {
    .admin {
      grid-template-columns: minmax(0, 1fr);
    }
    .sessions {
      position: static;
      height: max(420px, 100dvh - 150px);
    }
  }
  @media (width < 620px) {
    .head {
      flex-direction: column;
      align-items: start;
    }
    .status {
      height: 2lh;
    }
  }
</style>
