<!-- The sessions, a page at a time. While the pointer or the focus is on the rows, each keeps its place. -->
<script lang="ts">
  import type { ConnectionInfo } from '@greenroom/gateway-client/admin';
  import { untrack } from 'svelte';
  import Button from '../ui/Button.svelte';
  import Field from '../ui/Field.svelte';
  import Pager from '../ui/Pager.svelte';
  import { dateAndTime } from '../ui/words.ts';
  import { arrange, COLUMNS, fromOf, keepPlaces, tagsOf } from './rows.ts';
  import type { Choice, Row } from './rows.ts';
  import { duration, shortTime } from './words.ts';

  interface Props {
    connections: readonly ConnectionInfo[];
    /** The names of the replicas that did not answer. */
    silent: readonly string[];
    hasReplicas: boolean;
    onend: (session: ConnectionInfo) => void;
  }

  const { connections, silent, hasReplicas, onend }: Props = $props();

  const PAGE_ROWS = 100;
  const NAMES = Object.keys(COLUMNS) as Choice['column'][];

  let choice = $state.raw<Choice>({ search: '', column: 'User', isReversed: false });
  let rows = $state.raw<Row[]>([]);
  let wantedPage = $state(0);
  let scroller = $state<HTMLElement>();
  let arrangedFor: Choice | undefined;

  const pageCount = $derived(Math.max(1, Math.ceil(rows.length / PAGE_ROWS)));
  const page = $derived(Math.min(wantedPage, pageCount - 1));
  const first = $derived(page * PAGE_ROWS);
  const shown = $derived(rows.slice(first, first + PAGE_ROWS));
  const range = $derived(`${(first + 1).toLocaleString()}–${(first + shown.length).toLocaleString()}`);

  function turnTo(index: number): void {
    wantedPage = index;
    scroller?.scrollTo({ top: 0 });
  }

  function choose(change: Partial<Choice>): void {
    choice = { ...choice, ...change };
    turnTo(0);
  }

  // After a tap, a touch screen goes on reporting that spot as hovered.
  const isInUse = (): boolean =>
    Boolean(
      scroller?.querySelector(`tbody :is(:focus-visible, :active${matchMedia('(hover)').matches ? ', :hover' : ''})`),
    );

  $effect.pre(() => {
    const shownNow = untrack(() => (arrangedFor === choice && isInUse() ? rows : undefined));
    rows = shownNow ? keepPlaces(shownNow, connections, choice) : arrange(connections, choice);
    arrangedFor = choice;
  });
</script>

<div class="bar">
  <div class="search">
    <Field label="Search the sessions" hideLabel>
      <input
        type="search"
        placeholder="User, host, LU or address"
        bind:value={() => choice.search, (search) => choose({ search })}
      />
    </Field>
  </div>
  {#if pageCount > 1}
    <Pager noun="page" count={pageCount} bind:index={() => page, turnTo}>
      <span class="greenroom-secondary">{range} of {rows.length.toLocaleString()}</span>
    </Pager>
  {/if}
</div>
<div class="scroller greenroom-card" bind:this={scroller}>
  <table aria-label="Sessions">
    <thead>
      <tr>
        {#each NAMES as column (column)}
          {@const isSorted = choice.column === column}
          <th class={column} aria-sort={isSorted ? (choice.isReversed ? 'descending' : 'ascending') : undefined}>
            <button onclick={() => choose({ column, isReversed: isSorted && !choice.isReversed })}>{column}</button>
          </th>
        {/each}
        {#if hasReplicas}<th class="replica">Replica</th>{/if}
        <th class="action"><span class="greenroom-unseen">Action</span></th>
      </tr>
    </thead>
    <tbody>
      {#each shown as row (row.id)}
        <tr class:greenroom-muted={row.isGone}>
          <th class="User" scope="row" title={row.user}>
            <div>
              <span class="greenroom-one-line">{row.user ?? 'Not signed in'}</span>
              {#each tagsOf(row) as tag (tag)}<span class="tag">{tag}</span>{/each}
            </div>
          </th>
          <td class="Host" title={row.host}>{row.host}</td>
          <td class="LU" title={row.lu}>{row.lu ?? '–'}</td>
          <td class="From" title={row.forwardedFor ? `${row.forwardedFor}, by way of ${row.address}` : row.address}>
            {fromOf(row)}
          </td>
          <td class="Since" title={dateAndTime(row.since)}>{shortTime(row.since)}</td>
          <td class="Idle">{row.isPrinter ? '–' : duration(row.idleSeconds)}</td>
          {#if hasReplicas}<td class="replica" title={row.replica}>{row.replica}</td>{/if}
          <td class="action">
            <Button
              kind={row.isGone ? 'quiet' : 'outlined'}
              label={!row.isGone ? 'End…' : silent.includes(row.replica) ? 'Unknown' : 'Ended'}
              unavailable={row.isGone}
              onclick={() => row.isGone || onend(row)}
            />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if rows.length === 0}
    <p class="greenroom-muted">
      {connections.length > 0
        ? 'No session matches. Try fewer words.'
        : 'Nobody is connected. A session shows here as soon as someone opens a terminal.'}
    </p>
  {/if}
</div>

<style>
  .bar {
    display: flex;
    align-items: center;
    gap: 6px;
    white-space: nowrap;
  }
  .search {
    flex: 0 1 360px;
    margin-right: auto;
  }
  .scroller {
    container-type: inline-size;
    position: relative;
    overflow: auto;
    scrollbar-gutter: stable;
  }
  /* Fixed widths and heights, so that new values move nothing. */
  table {
    width: 100%;
    table-layout: fixed;
    border-spacing: 0;
    font-size: 13px;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    height: 44px;
    padding: 0 0 0 12px;
    overflow: hidden;
    border-bottom: 1px solid var(--greenroom-line);
    font-weight: 400;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  thead th {
    position: sticky;
    z-index: 1;
    top: 0;
    background: var(--greenroom-panel);
    color: var(--greenroom-muted);
    font-weight: 500;
    button {
      width: 100%;
      height: 36px;
      text-align: left;
    }
  }
  [aria-sort] button {
    color: var(--greenroom-text);
    &::after {
      content: ' ↑' / '';
    }
  }
  [aria-sort='descending'] button::after {
    content: ' ↓' / '';
  }
  tbody tr:hover {
    background: var(--greenroom-hover);
  }
  tbody th div {
    display: flex;
    align-items: center;
    gap: 6px;
    font-weight: 500;
  }
  .tag {
    padding: 0 7px;
    border: 1px solid var(--greenroom-line);
    border-radius: 9px;
    color: var(--greenroom-muted);
    font-size: 12px;
    line-height: 17px;
  }
  .action {
    padding: 0 10px 0 0;
    text-align: right;
  }
  p {
    padding: 36px 20px;
    text-align: center;
  }
  @container (width >= 800px) {
    .Host,
    .LU,
    .Idle {
      width: 92px;
    }
    .From,
    .Since,
    .replica {
      width: 122px;
    }
    .action {
      width: 96px;
    }
  }
  /* Each session becomes three lines, so that nothing is out of sight. */
  @container (width < 800px) {
    table,
    thead,
    tbody {
      display: block;
    }
    tr {
      display: grid;
      grid-template-columns: repeat(3, minmax(0, 1fr)) 84px;
      align-items: center;
      padding: 8px 0;
      border-bottom: 1px solid var(--greenroom-line);
    }
    table tr > :is(th, td) {
      height: auto;
      border: 0;
      line-height: 21px;
    }
    thead tr {
      grid-template-columns: repeat(6, auto);
      padding: 0;
      .replica,
      .action {
        display: none;
      }
    }
    tbody {
      .User {
        grid-column: span 3;
      }
      .From {
        grid-area: 3 / 1 / auto / span 2;
      }
      .Idle::before {
        content: 'idle ';
      }
      .replica {
        display: none;
      }
      .action {
        grid-area: 1 / 4 / span 3;
      }
    }
  }
</style>
