<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { Problem } from './problem.ts';

  interface Props {
    problem: Problem;
    /** An 'info' notice does not interrupt a screen reader. */
    tone?: 'error' | 'info';
    /** Buttons. */
    children?: Snippet;
  }

  const { problem, tone = 'error', children }: Props = $props();
</script>

<div class={['notice greenroom-card', tone]}>
  <span class="icon"><Icon name={tone === 'error' ? 'alert' : 'info'} size={20} /></span>
  <div class="text" role={tone === 'error' ? 'alert' : 'status'}>
    <strong>{problem.title}</strong>
    <p>{problem.message}</p>
  </div>
  {#if children}<div class="actions">{@render children()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    flex-wrap: wrap;
    gap: 10px 12px;
    padding: 14px 16px;
    color: var(--greenroom-text);
    font: 14px / 1.45 var(--greenroom-font);
  }
  .icon {
    display: flex;
    color: var(--greenroom-muted);
  }
  .error .icon {
    color: var(--greenroom-danger);
  }
  .text {
    flex: 1 1 230px;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  p {
    margin: 2px 0 0;
    color: var(--greenroom-muted);
    white-space: pre-line;
  }
  .actions {
    display: flex;
    gap: 6px;
    align-self: center;
    margin-left: auto;
  }
</style>
