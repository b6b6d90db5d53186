<script lang="ts">
  import { onMount } from 'svelte';
  import MultiChangeView from '../../authoring/multichange/MultiChangeView.svelte';
  import { keyOf } from '../../authoring/multichange/originals.ts';
  import { Plan } from '../../authoring/multichange/plan.svelte.ts';
  import Page from './Page.svelte';
  import { editLink, MULTICHANGE_LINK } from './routes.ts';

  const { query }: { query: URLSearchParams } = $props();

  const plan = new Plan();
  const status = $derived(plan.kept ? plan.text && 'Requests kept in this browser' : undefined);

  onMount(() => {
    const [id, name] = [query.get('draft'), query.get('demo')];
    if (id) plan.choose([keyOf({ source: { kind: 'draft', id } })]);
    else if (name) plan.choose([keyOf({ source: { kind: 'named', name } })]);
    // So that a reload keeps what has been chosen since.
    history.replaceState(null, '', MULTICHANGE_LINK);
  });
</script>

<svelte:window onstorage={(event) => plan.follow(event)} />

<Page title="MultiChange" subtitle={status}>
  <MultiChangeView {plan} onedit={(id, image) => (location.hash = editLink(id, image))} />
</Page>
