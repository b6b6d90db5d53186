<!-- What a user with terminals should read on any page: notices to everyone, and news of terminals not in view. -->
<script lang="ts">
  import { GatewayNotice } from '../../../live/session/gateway-notice.ts';
  import { broadcasts } from '../../../live/workspace/broadcasts.svelte.ts';
  import { labelOf } from '../../../live/workspace/tab-state.ts';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';
  import BannerArea from '../../../ui/BannerArea.svelte';
  import Button from '../../../ui/Button.svelte';
  import Notice from '../../../ui/Notice.svelte';
  import { Problem } from '../../../ui/problem.ts';

  const { tabs } = $derived(workspace);

  const namesOf = (some: Tab[]): string => new Intl.ListFormat('en-GB').format(some.map((tab) => labelOf(tab, tabs)));

  /** Those of the tabs that have a text, grouped by it, so that one notice speaks for all with the same. */
  function groupedBy(textOf: (tab: Tab) => string | false | undefined): [string, Tab[]][] {
    const texts = tabs.map(textOf).filter((text, index, all) => text && all.indexOf(text) === index) as string[];
    return texts.map((text) => [text, tabs.filter((tab) => textOf(tab) === text)]);
  }

  function warningOf({ session }: Tab): Problem | undefined {
    const announcement = session?.model.announcement;
    return announcement instanceof GatewayNotice ? announcement : undefined;
  }

  const warned = $derived(
    groupedBy((tab) => warningOf(tab)?.title).filter(([, some]) => !some.some((tab) => tab.isInView)),
  );
  const ended = $derived(groupedBy((tab) => tab.isLost && tab.session?.connection.endingMessage));
  const lost = $derived(tabs.filter((tab) => tab.isLost && !tab.session?.connection.endingMessage));

  const sessionsOf = (some: Tab[]): string => `${some.length > 1 ? 'sessions' : 'session'} of ${namesOf(some)}`;

  const lossOf = (some: Tab[]): Problem =>
    some.length > 1
      ? new Problem(`The ${sessionsOf(some)} have ended`, 'Each terminal says why, and can connect again.')
      : new Problem(`The ${sessionsOf(some)} has ended`, 'Its terminal says why, and can connect again.');

  function dismissLoss(some: Tab[]): void {
    for (const tab of some) tab.isLost = false;
  }

  /** As in the terminal, this shows that the user is there. */
  function dismissWarning(some: Tab[]): void {
    for (const { session } of some) {
      session!.model.announcement = undefined;
      session!.connection.noteActivity();
    }
  }
</script>

{#snippet notice(problem: Problem, dismiss: () => void)}
  <Notice tone="info" {problem}>
    <Button label="Dismiss" icon="close" iconOnly="always" keepFocus onclick={dismiss} />
  </Notice>
{/snippet}

<BannerArea>
  {#each warned as [title, some] (title)}
    {@render notice(new Problem(`${namesOf(some)}: ${title}`, warningOf(some[0])?.message ?? ''), () =>
      dismissWarning(some),
    )}
  {/each}
  {#each ended as [message, some] (message)}
    {@render notice(new Problem(`An administrator ended the ${sessionsOf(some)}`, message), () => dismissLoss(some))}
  {/each}
  {#each broadcasts.unread as broadcast (broadcast)}
    {@render notice(broadcast, () => broadcasts.dismiss(broadcast))}
  {/each}
  {#if lost.length > 0}
    {@render notice(lossOf(lost), () => dismissLoss(lost))}
  {:else if workspace.notice}
    {@render notice(workspace.notice, () => (workspace.notice = undefined))}
  {/if}
</BannerArea>
