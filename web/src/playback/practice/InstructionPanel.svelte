<!-- Beside the screen: the trainee's progress, the instruction for this step, and the help buttons. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Notes from '../player/Notes.svelte';
  import Button from '../../ui/Button.svelte';

  import type { PracticeAttempt } from './attempt.svelte.ts';
  import ScoreCard from './ScoreCard.svelte';

  interface Props {
    attempt: PracticeAttempt;
    /** Gives the keyboard back to the screen. */
    onhelp: () => void;
    onagain: ComponentProps<typeof ScoreCard>['onagain'];
    onexit: () => void;
  }

  const { attempt, onhelp, onagain, onexit }: Props = $props();

  const { outcomes, stepCount, skipped, chapter, notes, advice, help, wrongTries, score } = $derived(attempt.state);
  const lead = $derived(
    wrongTries === 0 ? 'Hint' : wrongTries === 1 ? 'Not quite' : `Not yet, after ${wrongTries} tries`,
  );

  const helping = (give: () => void) => (): void => {
    give();
    onhelp();
  };
</script>

<div class="instructions greenroom-stack">
  <div class="heading">
    <p class="greenroom-one-line" aria-live="polite">
      <strong>{score ? 'Finished' : `Step ${outcomes.length + 1} of ${stepCount}`}</strong>
      {#if chapter && !score}<span>{chapter}</span>{/if}
    </p>
    <Button label="Leave practice" icon="close" iconOnly="always" onclick={onexit} />
    <div class="progress" aria-hidden="true"><div style:width="{(100 * outcomes.length) / stepCount}%"></div></div>
  </div>
  {#if score}
    <ScoreCard {score} {stepCount} {skipped} {onagain} {onexit} />
  {:else}
    <div class="task greenroom-card" class:wrong={wrongTries > 0} class:hinted={help > 0}>
      <p role="status">
        {#if help > 0}<strong>{lead}.</strong>{/if}
        {advice}
      </p>
      <div class="actions">
        <Button kind="outlined" label="Hint" unavailable={help > 1} keepFocus onclick={helping(() => attempt.hint())} />
        <Button kind="outlined" label="Show me" keepFocus onclick={helping(() => attempt.showMe())} />
      </div>
    </div>
  {/if}
  <div class="notes greenroom-stack" aria-live="polite"><Notes {notes} /></div>
</div>

<style>
  .instructions,
  .notes {
    gap: 10px;
  }
  .instructions {
    padding: 6px 12px 12px;
    font-size: 14px;
    line-height: 1.45;
  }
  .heading {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 4px;
    span {
      margin-left: 6px;
      color: var(--greenroom-muted);
    }
  }
  .progress {
    grid-column: 1 / -1;
    height: 3px;
    border-radius: 2px;
    background: var(--greenroom-line);
    div {
      height: 100%;
      border-radius: inherit;
      background: var(--greenroom-accent);
    }
  }
  .task {
    padding: 10px 14px 12px;
    p {
      /* Two lines, so that the buttons stay where they are from one hint to the next. */
      min-height: 2.9em;
      overflow-wrap: anywhere;
    }
  }
  .hinted {
    border-color: var(--greenroom-mark);
    strong {
      color: var(--greenroom-warning);
    }
  }
  .wrong strong {
    color: var(--greenroom-danger);
  }
  .actions {
    display: flex;
    gap: 6px;
    margin-top: 8px;
  }

  /* Above a phone's keyboard there is room for two lines, so the instruction comes first. */
  @container (width < 620px) and (height < 440px) {
    .task {
      order: -1;
    }
  }
</style>
