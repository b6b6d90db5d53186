<script lang="ts">
  import type { TabState } from '../../../live/workspace/tab-state.ts';

  const { state }: { state: TabState } = $props();
</script>

<i data-state={state}></i>

<style>
  i {
    flex: none;
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--greenroom-accent);
  }
  [data-state='connecting'] {
    background: var(--greenroom-warning);
  }
  [data-state='recording'] {
    background: var(--greenroom-danger);
  }
  [data-state='disconnected'] {
    border: 1.5px solid var(--greenroom-danger);
    background: none;
  }
  [data-state='new output'] {
    outline: 1.5px solid var(--greenroom-accent);
    outline-offset: 1.5px;
  }
</style>
