<!-- The home page's controls for opening, writing and changing demos. -->
<script lang="ts">
  import OpenFile from '../../authoring/setup/OpenFile.svelte';
  import { demoLink, editLink, MULTICHANGE_LINK, SETUP_LINK } from './routes.ts';
</script>

<div class="make">
  <OpenFile onopen={(id, how) => (location.hash = how === 'edit' ? editLink(id) : demoLink({ kind: 'draft', id }))} />
  <div class="links">
    <a class="greenroom-link-button outlined" href={editLink()}>New note</a>
    <a class="greenroom-link-button outlined" href={SETUP_LINK}>Demonstration Setup</a>
    <a
      class="greenroom-link-button outlined"
      href={MULTICHANGE_LINK}
      title="Change many demos at once, when the application has changed"
    >
      MultiChange
    </a>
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
    padding: 0 10px;
  }
</style>
