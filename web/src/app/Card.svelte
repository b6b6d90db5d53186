<!-- A link on the home page: a name and a line about it, with a picture above or an icon beside. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from '../ui/Icon.svelte';
  import type { IconName } from '../ui/Icon.svelte';

  interface Props {
    href: string;
    title: string;
    detail: string;
    icon?: IconName;
    badge?: Snippet;
    picture?: Snippet;
  }

  const { href, title, detail, icon, badge, picture }: Props = $props();
</script>

<a {href}>
  {#if picture}<div class="picture" aria-hidden="true">{@render picture()}</div>{/if}
  <div class="caption">
    {#if icon}<span class="icon"><Icon name={icon} size={20} /></span>{/if}
    <div class="words">
      <strong>{title}</strong>
      <span title={detail}>{detail}</span>
    </div>
    {@render badge?.()}
    <Icon name="forward" />
  </div>
</a>

<style>
  a {
    overflow: clip;
    border: 1px solid var(--greenroom-line);
    border-radius: 10px;
    background: var(--greenroom-panel);
    color: var(--greenroom-muted);
    text-decoration: none;
    transition: border-color 0.12s;
  }
  a:hover {
    border-color: var(--greenroom-accent);
  }
  .picture {
    aspect-ratio: 16 / 10;
    padding: 10px;
    border-bottom: 1px solid var(--greenroom-line);
    background: var(--greenroom-screen);
    contain: size;
  }
  .caption {
    display: flex;
    align-items: center;
    gap: 12px;
    height: 84px;
    padding: 0 16px;
  }
  .icon {
    display: flex;
    padding: 10px;
    border-radius: 8px;
    background: color-mix(in srgb, var(--greenroom-accent) 12%, transparent);
    color: var(--greenroom-accent);
  }
  .words {
    display: grid;
    flex: 1;
    font-size: 13px;
    line-height: 1.3;
    > * {
      overflow: hidden;
      text-overflow: ellipsis;
    }
    span {
      display: -webkit-box;
      min-height: 1lh;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 2;
      line-clamp: 2;
    }
  }
  strong {
    margin-bottom: 2px;
    color: var(--greenroom-text);
    font-size: 15px;
    font-weight: 600;
    white-space: nowrap;
  }
</style>
