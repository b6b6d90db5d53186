<!-- Lies over one terminal while its link logs on. It is not modal, so that the other terminals stay in reach. -->
<script lang="ts">
  import { counted } from '@greenroom/script/counted';
  import Button from '../../ui/Button.svelte';
  import '../../ui/sheet.css';
  import type { LinkedLogon, Phase } from './linked-logon.svelte.ts';
  import PasswordForm from './PasswordForm.svelte';

  const { logon, phase, active }: { logon: LinkedLogon; phase: Phase; active: boolean } = $props();
  const id = $props.id();

  const { user, applid, termid, commands } = $derived(logon.start);
  const progress = $derived(phase.name === 'progress' ? phase.progress : undefined);
  const step = $derived(progress?.step === 'command' ? progress : undefined);
</script>

<div class="cover">
  <section class="greenroom-sheet greenroom-stack" aria-labelledby={id}>
    {#if phase.name === 'password'}
      <h2 {id}>Log on as {user}</h2>
      {#key phase}<PasswordForm {logon} {active} isOptional={phase.isOptional} problem={phase.problem} />{/key}
    {:else}
      <div role="status">
        {#if phase.name === 'progress'}
          <h2 {id}>AUTOLOGON in progress</h2>
          <p>
            {#if step}
              Command {step.number} of {step.of}: {commands[step.number - 1] || 'Enter'}
            {:else}
              Logging {user} on to {applid} at {termid}
            {/if}
          </p>
        {:else}
          <h2 {id}>{phase.problem.title}</h2>
          <p>{phase.problem.message}</p>
          <p class="next">Logging on again after {counted(Math.round(phase.seconds), 'second')}.</p>
        {/if}
      </div>
      {#key phase.name === 'waiting' && phase}
        <div class={['track', phase.name]} style:--seconds={phase.name === 'waiting' ? phase.seconds : undefined}></div>
      {/key}
      <div class="greenroom-actions">
        <Button kind="outlined" label="Stop" onclick={() => logon.cancel()} />
        {#if phase.name === 'waiting'}<Button kind="primary" label="Log on now" onclick={() => logon.retryNow()} />{/if}
      </div>
    {/if}
  </section>
</div>

<style>
  .cover {
    position: absolute;
    z-index: 2;
    inset: 0;
    display: grid;
    grid-template: minmax(0, 16%) auto / minmax(0, 420px);
    justify-content: center;
    padding: 12px;
    overflow: auto;
    background: color-mix(in srgb, var(--greenroom-page) 62%, transparent);
  }
  section {
    grid-row: 2;
    align-self: start;
    gap: 14px;
    padding: 18px 20px;
    overflow-wrap: anywhere;
  }
  p {
    margin: 4px 0 0;
    color: var(--greenroom-muted);
  }
  .next {
    margin-top: 10px;
    color: inherit;
  }
  .track {
    height: 3px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--greenroom-line);
  }
  @media (prefers-reduced-motion: no-preference) {
    .track::before {
      display: block;
      height: 100%;
      background: var(--greenroom-accent);
      content: '';
    }
    .progress::before {
      width: 30%;
      animation: sweep 1.4s ease-in-out infinite;
    }
    .waiting::before {
      animation: fill calc(var(--seconds) * 1s) linear;
    }
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
  @keyframes fill {
    from {
      translate: -100%;
    }
  }
</style>
