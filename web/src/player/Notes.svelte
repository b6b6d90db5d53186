<!-- The text of pop-ups, apart from the screen and as wide as there is room. -->
<script lang="ts">
  const { notes }: { notes: readonly string[] } = $props();

  /** The author broke the lines to fit a box. A blank line, an indent or a list keeps its break. */
  const reflowed = (note: string): string => note.replace(/(?<=\S)\n(?=[\p{L}\p{N}](?![.)]))/gu, ' ');
</script>

{#each notes as note, index (`${index} ${note}`)}<p>{reflowed(note)}</p>{/each}

<style>
  p {
    margin: 0;
    padding: 10px 14px;
    border-radius: 8px;
    background: var(--greenroom-popup);
    color: var(--greenroom-on-popup);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
