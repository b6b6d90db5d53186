<!-- Asks, has every replica read the config again, and shows what each made of it. -->
<script lang="ts">
  import type { ReplicaReload } from '@greenroom/gateway-client/admin';
  import { counted } from '@greenroom/script/counted';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import { Problem } from '../ui/problem.ts';
  import { reloadConfig } from './api.ts';
  import { listOf } from './words.ts';

  const { onclose }: { onclose: () => void } = $props();

  let reloading = $state.raw<Promise<ReplicaReload[]>>();
  let isBusy = $state(false);

  function reload(): void {
    if (isBusy) return;
    isBusy = true;
    reloading = reloadConfig().finally(() => (isBusy = false));
  }

  function describe({ name, silence, fault, ended = 0, needsRestart = [] }: ReplicaReload): Problem {
    if (silence) return new Problem(`${name} did not answer`, `${silence} It may still have the old config.`);
    if (fault) return new Problem(`${name} keeps the old config`, fault);
    const effect =
      ended > 0 ? `It ended ${counted(ended, 'session')} that the new rules refuse.` : 'No session was ended.';
    const rest =
      needsRestart.length > 0 ? ` The change of ${listOf(needsRestart)} takes effect at its next start.` : '';
    return new Problem(`${name} has reloaded the config`, effect + rest);
  }
</script>

<Dialog title="Reload the config" width={560} {onclose}>
  <p>Each replica reads its config file again. Sessions go on, except those that the new rules refuse.</p>
  {#await reloading}
    <p class="greenroom-muted" role="status">Reloading…</p>
  {:then results}
    {#each results ?? [] as result (result.id)}
      <Notice problem={describe(result)} tone={result.silence || result.fault ? 'error' : 'info'} />
    {/each}
  {:catch error}
    <Notice problem={Problem.from(error, 'The gateway did not confirm the reload')} />
  {/await}
  {#snippet actions()}
    <Button kind="outlined" label={reloading ? 'Done' : 'Cancel'} onclick={onclose} />
    <Button kind="primary" label={reloading ? 'Reload again' : 'Reload'} unavailable={isBusy} onclick={reload} />
  {/snippet}
</Dialog>
