<!-- The ways to a demo of one's own. -->
<script lang="ts">
  import { importFile } from '../library/sources.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import { Problem } from '../ui/problem.ts';
  import { demoLink, editLink, SETUP_LINK } from './routes.ts';

  let picker: HTMLInputElement;
  let problem = $state.raw<Problem>();

  async function open(): Promise<void> {
    const file = picker.files?.[0];
    // Or the same file, once mended, could not be picked again.
    picker.value = '';
    try {
      if (!file) return;
      const { id, plays } = await importFile(file);
      location.hash = plays ? demoLink({ kind: 'draft', id }) : editLink(id);
    } catch (error) {
      problem = Problem.from(error, 'The file did not open');
    }
  }
</script>

<div class="ways">
  <Button kind="outlined" label="Open a file" onclick={() => picker.click()} />
  <input type="file" hidden bind:this={picker} onchange={open} />
  <a href={editLink()}>New note</a>
  <a href={SETUP_LINK}>Demonstration Setup</a>
  {#if problem}<Notice {problem} />{/if}
</div>

<style>
  .ways {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  a {
    display: flex;
    align-items: center;
    height: 32px;
    padding: 0 10px;
    border: 1px solid var(--greenroom-line);
    border-radius: 6px;
    background: var(--greenroom-panel);
    color: inherit;
    font: 500 13px / 1 var(--greenroom-font);
    text-decoration: none;
  }
  a:hover {
    background: var(--greenroom-hover);
  }
</style>
