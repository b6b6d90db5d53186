<!-- The password panel. It shows all that the link will type, since a link can come from anyone. -->
<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import type { Problem } from '../../ui/problem.ts';
  import type { LinkedLogon } from './linked-logon.svelte.ts';

  interface Props {
    logon: LinkedLogon;
    /** Its terminal is the one in front. */
    active: boolean;
    isOptional: boolean;
    problem?: Problem;
  }

  const { logon, active, isOptional, problem }: Props = $props();

  let form: HTMLFormElement;
  let input: HTMLInputElement;

  const facts = $derived.by(() => {
    const { applid, termid, account, devgroup, syspref, commands } = logon.start;
    const all = { Application: applid, Terminal: termid, Account: account, Devices: devgroup, Prefix: syspref };
    return Object.entries({ ...all, 'Then enters': commands.join(';') }).filter(([, value]) => value);
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const { value } = input;
    input.value = '';
    logon.submit(value);
  }

  $effect(() => {
    if (active) input.focus();
  });
</script>

<form class="greenroom-stack" bind:this={form} onsubmit={submit}>
  <dl>
    {#each facts as [name, value] (name)}
      <dt class="greenroom-muted">{name}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
  {#if problem}<p role="alert"><strong>{problem.title}</strong>{problem.message}</p>{/if}
  <Field label="Password" hint="It goes only to the host.{isOptional ? ' Leave it empty if you need none.' : ''}">
    <input bind:this={input} type="password" required={!isOptional} autocomplete="off" />
  </Field>
  <Field label="Use it again after a drop" hint="Until this page is closed or reloaded. Not for a one-time code.">
    <input type="checkbox" bind:checked={() => logon.keepsPassword, (keeps) => (logon.keepsPassword = keeps)} />
  </Field>
  <!-- Lets Enter send the form. -->
  <button hidden>Log on</button>
  <div class="greenroom-actions">
    <Button kind="outlined" label="Cancel" onclick={() => logon.cancel()} />
    <Button kind="primary" label="Log on" onclick={() => form.requestSubmit()} />
  </div>
</form>

<style>
  form {
    gap: 12px;
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 2px 14px;
    font-size: 13px;
  }
  dd {
    font-family: var(--greenroom-mono);
  }
  p {
    padding-left: 10px;
    border-left: 3px solid var(--greenroom-danger);
    font-size: 13px;
  }
  strong {
    display: block;
    color: var(--greenroom-danger);
  }
</style>
