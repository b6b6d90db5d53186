<script lang="ts">
  import { ORIGINS } from '../../ui/words.ts';
  import Button from '../../ui/Button.svelte';
  import { lineCommandOf, usualOrder } from './members.ts';
  import type { Column, LineCommand, Member, Order } from './members.ts';

  interface Props {
    members: readonly Member[];
    order: Order;
    /** The member that LOCATE went to. */
    located?: Member;
    onopen: (member: Member, how: LineCommand) => void;
    onfault: (message: string) => void;
  }

  let { members, order = $bindable(), located, onopen, onfault }: Props = $props();

  const HEADINGS: [Column, string][] = [
    ['name', 'Name'],
    ['origin', 'Origin'],
    ['screens', 'Screens'],
    ['size', 'Size'],
    ['changed', 'Changed'],
  ];

  function sortBy(column: Column): void {
    order = column === order.column ? { column, descending: !order.descending } : usualOrder(column);
  }

  function keydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }, member: Member): void {
    const input = event.currentTarget;
    const row = input.closest('tr');
    const neighbour = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
    neighbour?.querySelector('input')?.focus();
    if (event.key !== 'Enter') return;
    // Otherwise the key would also press the first button of the dialog that it opens.
    event.preventDefault();
    const how = lineCommandOf(input.value.trim() || 'S');
    if (how) onopen(member, how);
    else onfault(`“${input.value}” is not a line command. Use S to select, B to browse or E to edit.`);
    input.value = '';
  }
</script>

<table class="greenroom-secondary" aria-label="Members">
  <thead>
    <tr>
      <th scope="col" class="line">Cmd</th>
      {#each HEADINGS as [column, heading] (column)}
        {@const direction = order.descending ? 'descending' : 'ascending'}
        <th scope="col" class={column} aria-sort={column === order.column ? direction : undefined}>
          <button onclick={() => sortBy(column)}>{heading}</button>
        </th>
      {/each}
      <td class="actions"></td>
    </tr>
  </thead>
  <tbody>
    {#each members as member (member)}
      <tr
        aria-current={member === located}
        {@attach (row) => void (member === located && row.scrollIntoView({ block: 'nearest' }))}
      >
        <td class="line">
          <input
            aria-label="Line command for {member.name}"
            title="S, B or E, then Enter"
            maxlength="1"
            autocomplete="off"
            onkeydown={(event) => keydown(event, member)}
          />
        </td>
        <th scope="row">
          {member.name}
          {#if member.title !== member.name}<small>{member.title}</small>{/if}
        </th>
        <td class="origin">{ORIGINS[member.origin]}</td>
        <td class="screens">{member.imageCount}</td>
        <td class="size">{Math.ceil(member.size / 1024).toLocaleString()} KB</td>
        <td class="changed">
          {member.updated ? new Date(member.updated).toLocaleDateString(undefined, { dateStyle: 'medium' }) : '–'}
        </td>
        <td class="actions">
          <div>
            <Button label="Browse" title="Read the script" onclick={() => onopen(member, 'browse')} />
            <Button label="Edit" onclick={() => onopen(member, 'edit')} />
            <Button
              kind="outlined"
              label="Select"
              icon="play"
              title="Play it"
              onclick={() => onopen(member, 'select')}
            />
          </div>
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 8px;
    font-weight: 400;
    text-align: left;
    white-space: nowrap;
  }
  thead th {
    padding-block: 4px;
    font-size: 12px;
  }
  thead button {
    min-height: 28px;
  }
  [aria-sort] {
    color: var(--greenroom-text);
  }
  [aria-sort='ascending'] button::after {
    content: ' ↑' / '';
  }
  [aria-sort='descending'] button::after {
    content: ' ↓' / '';
  }
  tbody tr {
    border-top: 1px solid var(--greenroom-line);
  }
  [aria-current='true'] {
    background: var(--greenroom-hover);
    box-shadow: inset 3px 0 var(--greenroom-accent);
  }
  tbody th {
    width: 100%;
    color: var(--greenroom-text);
    font-size: 14px;
    font-weight: 500;
    line-height: 1.35;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  small {
    display: block;
    font-size: 13px;
    font-weight: 400;
  }
  .line {
    padding-left: 16px;
  }
  .screens,
  .size {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  input {
    width: 26px;
    height: 26px;
    padding: 0;
    border: 0;
    border-bottom: 1px solid var(--greenroom-muted);
    border-radius: 0;
    background: none;
    color: var(--greenroom-accent);
    font: 16px var(--greenroom-mono);
    text-align: center;
    text-transform: uppercase;
  }
  .actions {
    padding-right: 16px;
    div {
      display: flex;
      justify-content: end;
      gap: 2px;
    }
  }
  @container (width < 720px) {
    tr {
      display: grid;
      grid-template-columns: auto minmax(0, 1fr);
    }
    thead tr {
      display: flex;
      padding: 0 8px;
    }
    thead :is(.line, td),
    tbody :is(.origin, .screens, .size, .changed) {
      display: none;
    }
    thead th {
      padding-inline: 6px;
    }
    .actions {
      grid-column: span 2;
      padding-top: 0;
    }
  }
</style>
