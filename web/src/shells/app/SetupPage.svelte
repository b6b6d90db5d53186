<script lang="ts">
  import { readOptions, writeOptions } from '@greenroom/demo/options';
  import SetupView from '../../authoring/setup/SetupView.svelte';
  import KeptLogsButton from '../../playback/logs/KeptLogsButton.svelte';
  import Button from '../../ui/Button.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import Page from './Page.svelte';
  import { browseLink, demoLink, editLink, HOME_LINK, MULTICHANGE_LINK, parseRoute, setupLink } from './routes.ts';

  const { query }: { query: URLSearchParams } = $props();

  let options = $derived(readOptions(query).options);

  // So that Back, from the demo, finds the options as they were.
  $effect(() => {
    const link = setupLink(writeOptions(options));
    // The address of another page means that the user is already on the way there.
    if (parseRoute(location.hash).page === 'setup') history.replaceState(null, '', link);
  });
</script>

<Page title="Demonstration Setup">
  {#snippet tools()}
    <KeptLogsButton />
    <Button
      label="MultiChange"
      title="Change many demos at once"
      icon={ICONS.swap}
      iconOnly="narrow"
      onclick={() => (location.hash = MULTICHANGE_LINK)}
    />
  {/snippet}
  <SetupView
    bind:options
    onplay={(source) => (location.hash = demoLink(source, 1, writeOptions(options)))}
    onbrowse={(source) => (location.hash = browseLink(source))}
    onedit={(id) => (location.hash = editLink(id))}
    onend={() => (location.hash = HOME_LINK)}
  />
</Page>
