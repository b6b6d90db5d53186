<!-- The way to the administration page, for those who may use it. -->
<script lang="ts">
  import type { CallerRights } from '@greenroom/gateway-client/admin';
  import { pageGateway } from '../../data/gateway/sign-in.ts';
  import Icon from '../../ui/Icon.svelte';
  import { ADMIN_LINK } from './routes.ts';

  let isAdministrator = $state(false);

  pageGateway()
    .api<CallerRights>('rights')
    .then(
      ({ admin }) => (isAdministrator = admin && window.top === window),
      () => undefined,
    );
</script>

{#if isAdministrator}
  <a class="greenroom-link-button outlined" href={ADMIN_LINK} aria-label="Administration">
    <Icon name="operator" />
    <span>Administration</span>
  </a>
{/if}

<style>
  a {
    flex: none;
    margin-right: 4px;
    gap: 6px;
    padding: 0 9px;
  }
  @container (width < 600px) {
    span {
      display: none;
    }
  }
</style>
