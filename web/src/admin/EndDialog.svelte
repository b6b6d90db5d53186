<script lang="ts">
  import type { ActionResult, ConnectionInfo } from '@greenroom/gateway-client/admin';
  import Field from '../ui/Field.svelte';
  import { endSession, endSessionsOf } from './api.ts';
  import MessageDialog from './MessageDialog.svelte';
  import { fromOf } from './rows.ts';

  interface Props {
    session: ConnectionInfo;
    /** How many sessions its user had when the dialog opened. */
    countOfUser: number;
    ondone: (result: ActionResult) => void;
    onclose: () => void;
  }

  const { session, countOfUser, ondone, onclose }: Props = $props();
  const { id, user, host, lu } = $derived(session);

  let endsAll = $state(false);

  async function end(message: string): Promise<void> {
    ondone(await (endsAll ? endSessionsOf(user!, message) : endSession(id, message)));
  }
</script>

<MessageDialog title="End this session?" confirm={endsAll ? 'End all sessions' : 'End the session'} act={end} {onclose}>
  <p>
    <strong>{user ?? 'A user'}</strong> is connected to <strong>{host}</strong>{lu ? ` as ${lu}` : ''}, from
    {fromOf(session)}. Input that they have not sent is lost. They can connect again, unless the rules refuse them.
  </p>
  {#if user && countOfUser > 1}
    <Field label="End all {countOfUser} sessions of {user}"><input type="checkbox" bind:checked={endsAll} /></Field>
  {/if}
</MessageDialog>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
