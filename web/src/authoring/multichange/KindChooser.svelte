<script lang="ts">
  import type { RequestKind } from '@greenroom/script/multichange';
  import Dialog from '../../ui/Dialog.svelte';
  import { KINDS } from './kinds.ts';

  const { onchoose, onclose }: { onchoose: (kind: RequestKind) => void; onclose: () => void } = $props();

  const kinds = Object.keys(KINDS) as RequestKind[];
  const groups = new Set(kinds.map((kind) => KINDS[kind].group));
</script>

<Dialog title="What has to change?" width={780} {onclose}>
  <div class="groups">
    {#each groups as group (group)}
      <div>
        <h3 class="greenroom-secondary">{group}</h3>
        {#each kinds.filter((kind) => KINDS[kind].group === group) as kind (kind)}
          <button type="button" onclick={() => onchoose(kind)}>
            {KINDS[kind].title} <small>{KINDS[kind].hint}</small>
          </button>
        {/each}
      </div>
    {/each}
  </div>
</Dialog>

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
    gap: 16px 12px;
  }
  h3 {
    font-weight: 500;
  }
  button {
    display: block;
    width: 100%;
    margin-top: 8px;
    padding: 10px 12px;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
    font-weight: 600;
    text-align: left;
  }
  button:hover {
    background: var(--greenroom-hover);
  }
  small {
    display: block;
    font-size: 12px;
    font-weight: 400;
  }
</style>
