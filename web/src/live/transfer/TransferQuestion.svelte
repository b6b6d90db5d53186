<!-- Asks before a transfer replaces a file, or types over a screen that is no known command prompt. -->
<script lang="ts">
  import { labelOf, textAt } from '@greenroom/tn3270';
  import Cells from '../../screen/Cells.svelte';
  import Screen from '../../screen/Screen.svelte';
  import Button from '../../ui/Button.svelte';
  import ConfirmDialog from '../../ui/ConfirmDialog.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import type { Question } from './job.svelte.ts';

  const { question, onanswer }: { question: Question; onanswer: (goesOn: boolean) => void } = $props();

  const decline = (): void => onanswer(false);
</script>

{#if question.kind === 'replace'}
  <ConfirmDialog
    title="Replace {question.hostFile}?"
    confirm="Replace it"
    onconfirm={() => onanswer(true)}
    oncancel={decline}
  >
    <p>
      You have already sent <strong>{question.earlierFile}</strong> under this name. To keep it, choose another name.
    </p>
  </ConfirmDialog>
{:else}
  {@const { image, command, start, length, hasChanged } = question}
  {@const label = labelOf(image, start)}
  {@const text = textAt(image, start, length).trim()}
  <Dialog title="Type the command on this screen?" width={620} onclose={decline}>
    <p>
      {#if hasChanged}<strong>The screen has changed, so nothing was typed.</strong>{/if}
      This does not look like a command prompt, such as READY. Enter will be pressed, which sends all that is on the screen.
    </p>
    <div class="screen greenroom-screen-area" aria-hidden="true">
      <Screen {image}>
        <Cells {...start} width={Math.min(length, image.columns - start.column + 1)}><div class="mark"></div></Cells>
      </Screen>
    </div>
    <p>
      <code>{command}</code> goes {#if label}into <strong>{label}</strong>,{/if} at row {start.row}, column
      {start.column}{#if text}, in place of <code>{text.length > 80 ? `${text.slice(0, 80)}…` : text}</code>{/if}.
    </p>
    {#snippet actions()}
      <Button kind="outlined" label="Type it and press Enter" onclick={() => onanswer(true)} />
      <Button kind="primary" label="Cancel" onclick={decline} />
    {/snippet}
  </Dialog>
{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
  .screen {
    flex: none;
    aspect-ratio: 16 / 9;
    border-radius: 8px;
    overflow: hidden;
  }
  .mark {
    outline: 2px solid var(--greenroom-mark);
    outline-offset: 1px;
  }
</style>
