<!-- The home page's controls for opening, writing and changing demos. -->
<script lang="ts">
  import OpenFile from '../../authoring/setup/OpenFile.svelte';
  import { demoLink, editLink, MULTICHANGE_LINK, SETUP_LINK } from './routes.ts';
</script>

<div class="make">
  <OpenFile onopen={(id, how) => (location.hash = how === 'edit' ? editLink(id) : demoLink({ kind: 'draft', id }))} />
  <div class="links">
    <a href={editLink()}>New note</a>
    <a href={SETUP_LINK}>Demonstration Setup</a>
    <a href={MULTICHANGE_LINK} title="Change many demos at once, when the application has changed">MultiChange</a>
  </div>
</div>

<style>
  .make {
    display: grid;
    gap: 10px;
  }
  .links {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  a {
    display: flex;
    align-items: center;
    height: 32px;
    padding: 0 10px;
    border: 1px solid var(--greenroom-line);
    border-radius: 6px;
    background: var(--greenroom-panel);
    color: inherit;
    font: 500 13px / 1 var(--greenroom-font);
    text-decoration: none;
  }
  a:hover {
    background: var(--greenroom-hover);
  }
</style>
