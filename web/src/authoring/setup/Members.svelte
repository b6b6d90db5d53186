<!-- The member list with its filter and its command line. -->
<script lang="ts">
  import { ORIGINS } from '../../ui/words.ts';
  import Field from '../../ui/Field.svelte';
  import MemberList from './MemberList.svelte';
  import { interpret, matching, memberPart, named, sorted, usualOrder } from './members.ts';
  import type { LineCommand, Member } from './members.ts';

  interface Props {
    /** Undefined while they load. */
    members?: readonly Member[];
    onopen: (member: Member, how: LineCommand) => void;
    onrefresh: () => void;
    onend: () => void;
  }

  const { members, onopen, onrefresh, onend }: Props = $props();

  let patternInput: HTMLInputElement;
  let pattern = $state('');
  let origin = $state<Member['origin'] | ''>('');
  let command = $state('');
  let order = $state.raw(usualOrder('name'));
  let located = $state.raw<Member>();
  let fault = $state<string>();

  const ofOrigin = $derived((members ?? []).filter((member) => !origin || member.origin === origin));
  const shown = $derived(sorted(matching(ofOrigin, pattern), order));

  /** Plays the member that the filter or LOCATE has singled out, or else asks for one. */
  export function start(): void {
    const member = named(shown, memberPart(pattern)) ?? (shown.length === 1 ? shown[0] : located);
    if (member) return onopen(member, 'select');
    fault = 'Name one member, or select it in the list.';
    patternInput.focus();
  }

  function run(): void {
    if (!command.trim()) return start();
    const outcome = interpret(command, shown, order);
    if ('fault' in outcome) return void (fault = outcome.fault);
    command = '';
    located = 'locate' in outcome ? outcome.locate : undefined;
    if ('order' in outcome) order = outcome.order;
    if ('open' in outcome) onopen(outcome.open, outcome.how);
    if (!('does' in outcome)) return;
    if (outcome.does === 'reset') [pattern, origin, order] = ['', '', usualOrder('name')];
    else (outcome.does === 'end' ? onend : onrefresh)();
  }

  const submitWith = (action: () => void) => (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    fault = undefined;
    action();
  };
</script>

<div class="members greenroom-card" oninput={() => (fault = undefined)}>
  <div class="filters">
    <Field label="Member">
      <input
        bind:this={patternInput}
        bind:value={pattern}
        placeholder="Name, or pattern: ORD*"
        spellcheck="false"
        onkeydown={submitWith(start)}
      />
    </Field>
    <Field label="Origin">
      <select bind:value={origin}>
        <option value="">All</option>
        {#each Object.entries(ORIGINS) as [value, label] (value)}<option {value}>{label}</option>{/each}
      </select>
    </Field>
    <label class="command">
      <span>Option <span aria-hidden="true">===></span></span>
      <input bind:value={command} placeholder="such as LOCATE or SORT" spellcheck="false" onkeydown={submitWith(run)} />
    </label>
    <p class:greenroom-danger={fault} role="status">
      {fault ?? (members && `Showing ${shown.length} of ${members.length}`)}
    </p>
  </div>
  <div class="list">
    <MemberList members={shown} bind:order {located} {onopen} onfault={(message) => (fault = message)} />
    {#if members && shown.length === 0}
      <p class="empty">No member matches. Clear the pattern, pick another origin, or open a file.</p>
    {/if}
  </div>
</div>

<style>
  .members {
    container-type: inline-size;
  }
  .filters {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(96px, 24%);
    gap: 10px 12px;
    padding: 14px 16px 10px;
    border-bottom: 1px solid var(--greenroom-line);
  }
  .command,
  p {
    grid-column: span 2;
    color: var(--greenroom-muted);
    font-size: 13px;
  }
  .command {
    display: flex;
    align-items: center;
    gap: 1ch;
    font-family: var(--greenroom-mono);
    white-space: nowrap;
    input {
      width: 100%;
      height: 28px;
      padding: 0 0.5ch;
      border: 0;
      border-bottom: 1px solid var(--greenroom-line);
      background: none;
      color: var(--greenroom-accent);
      font: inherit;
    }
  }
  [role='status'] {
    min-height: 20px;
    overflow-wrap: anywhere;
  }
  .list {
    min-height: 200px;
    max-height: max(320px, 100dvh - 420px);
    overflow-y: auto;
  }
  .empty {
    padding: 48px 16px;
    text-align: center;
  }
</style>
