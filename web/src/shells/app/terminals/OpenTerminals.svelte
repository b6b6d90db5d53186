<!-- In every page's header: the way back to the open terminals, and notices about those that are not in view. -->
<script lang="ts">
  import { stateOf } from '../../../live/workspace/tab-state.ts';
  import type { TabState } from '../../../live/workspace/tab-state.ts';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';
  import Icon from '../../../ui/Icon.svelte';
  import { hostLink } from '../routes.ts';
  import StateDot from './StateDot.svelte';
  import TerminalNotices from './TerminalNotices.svelte';

  /** The link shows the first of these that any terminal is in. */
  const STATES: TabState[] = ['recording', 'connecting', 'new output', 'connected', 'disconnected'];

  const { tabs, active } = $derived(workspace);
</script>

{#if active && !workspace.isShown}
  {@const state = STATES.find((each) => tabs.some((tab) => stateOf(tab) === each))!}
  {@const label = tabs.length > 1 ? `${tabs.length} terminals` : active.name}
  <a
    class="greenroom-link-button outlined"
    href={hostLink(active.name, active.query)}
    aria-label="Back to {tabs.length > 1 ? label : `the terminal ${label}`}, {state}"
    title="Back to {tabs.length > 1 ? 'your terminals' : 'your terminal'} ({state})"
  >
    <Icon name="terminal" />
    <span class="greenroom-one-line">{label}</span>
    <StateDot {state} />
  </a>
{/if}
<TerminalNotices />

<style>
  a {
    flex: none;
    gap: 7px;
    margin-right: 4px;
    padding: 0 11px 0 9px;
  }
  span {
    max-width: 140px;
    @container (width < 600px) {
      display: none;
    }
  }
</style>
