<!-- Why a macro has stopped, or how its last screen differs, with the recorded screen beside the live one. -->
<script lang="ts">
  import Cells from '../../screen/Cells.svelte';
  import Screen from '../../screen/Screen.svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Notice from '../../ui/Notice.svelte';
  import MarkChanging from './MarkChanging.svelte';
  import type { Halt } from './run.svelte.ts';

  const { halt, draftId, onclose }: { halt: Halt; draftId?: string; onclose: () => void } = $props();

  const MAX_LISTED = 5;
</script>

<Dialog title="The macro has {halt.isFinished ? 'finished' : 'stopped'}" width={halt.comparison ? 1180 : 480} {onclose}>
  <Notice problem={halt.problem} tone={halt.isFinished ? 'info' : 'error'} />
  {#if halt.comparison}
    {@const { recorded, live, differences } = halt.comparison}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll a narrow dialog) -->
    <ul tabindex="0" aria-label="Differences">
      {#each differences.slice(0, MAX_LISTED) as difference (difference)}
        <li>
          <span class="greenroom-muted">Row {difference.row}, column {difference.column}</span>
          {difference.message}
        </li>
      {/each}
      {#if differences.length > MAX_LISTED}<li>
          <span class="greenroom-muted">And {differences.length - MAX_LISTED} more</span>
        </li>{/if}
    </ul>
    <!-- With more differences, it is another screen, and marking them would let the macro type on that. -->
    {#if draftId && halt.isDifferent && differences.length <= MAX_LISTED}
      {#key halt}<MarkChanging {draftId} image={halt.image} comparison={halt.comparison} />{/key}
    {/if}
    <div class="screens" class:finished={halt.isFinished}>
      {#each Object.entries({ Recorded: recorded, Live: live }) as [caption, image] (caption)}
        <figure>
          <figcaption>{caption}</figcaption>
          <div class="picture">
            <Screen {image}>
              {#each differences as difference (difference)}
                {@const { row, column, length } = difference}
                {#if row <= image.rows && column <= image.columns}
                  <Cells {row} {column} width={Math.min(length, image.columns - column + 1)}><mark></mark></Cells>
                {/if}
              {/each}
            </Screen>
          </div>
        </figure>
      {/each}
    </div>
  {/if}
  {#snippet actions()}
    {#if halt.goOn}<Button kind="outlined" label="Go on anyway" onclick={halt.goOn} />{/if}
    <Button kind="primary" label="Back to the terminal" onclick={onclose} />
  {/snippet}
</Dialog>

<style>
  ul {
    font-size: 13px;
    overflow-wrap: anywhere;
  }
  li {
    display: grid;
    grid-template-columns: 9.5em minmax(0, 1fr);
  }
  .screens {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr));
    gap: 14px;
  }
  figcaption {
    margin-bottom: 4px;
    font-size: 13px;
    font-weight: 500;
  }
  .picture {
    aspect-ratio: 8 / 5;
    padding: 6px;
    overflow: hidden;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
    background: var(--greenroom-screen);
  }
  mark {
    border-radius: 2px;
    background: color-mix(in srgb, var(--greenroom-danger) 28%, transparent);
  }
  .finished mark {
    background: color-mix(in srgb, var(--greenroom-accent) 28%, transparent);
  }
</style>
