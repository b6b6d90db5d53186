<!-- Asks before an action whose message users will read. It stays open, with the text, if the action fails. -->
<script lang="ts">
  import { MAX_MESSAGE_LENGTH } from '@greenroom/gateway-client/admin';
  import type { Snippet } from 'svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import { Problem } from '../ui/problem.ts';

  interface Props {
    title: string;
    /** The label of the button that goes ahead. */
    confirm: string;
    isRequired?: boolean;
    act: (message: string) => Promise<void>;
    onclose: () => void;
    children: Snippet;
  }

  const { title, confirm, isRequired, act, onclose, children }: Props = $props();

  let message = $state('');
  let isBusy = $state(false);
  let problem = $state.raw<Problem>();

  const excess = $derived(message.trim().length - MAX_MESSAGE_LENGTH);
  const unavailable = $derived(isBusy || excess > 0 || (isRequired && !message.trim()));

  async function goAhead(): Promise<void> {
    if (unavailable) return;
    isBusy = true;
    problem = undefined;
    await act(message).then(onclose, (error) => (problem = Problem.from(error, 'That did not work')));
    isBusy = false;
  }
</script>

<Dialog {title} {onclose}>
  {@render children()}
  <Field
    label={isRequired ? 'Message' : 'Message for the user (optional)'}
    hint={excess > 0
      ? `Shorten it by ${excess}: a message can have up to ${MAX_MESSAGE_LENGTH} characters.`
      : undefined}
  >
    <!-- svelte-ignore a11y_autofocus (it is the dialog's main control) -->
    <textarea rows="3" autofocus aria-invalid={excess > 0} bind:value={message}></textarea>
  </Field>
  {#if problem}<Notice {problem} />{/if}
  {#snippet actions()}
    <Button kind="outlined" label="Cancel" onclick={onclose} />
    <Button kind="primary" label={confirm} {unavailable} onclick={goAhead} />
  {/snippet}
</Dialog>
