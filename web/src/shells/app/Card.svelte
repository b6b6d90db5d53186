<!-- A link on the home page: a name and a line about it, with a picture above or an icon beside. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from '../../ui/Icon.svelte';
  import type { IconName } from '../../ui/Icon.svelte';

  interface Props {
    href: string;
    title: string;
    detail: string;
    icon?: IconName;
    badge?: Snippet;
    picture?: Snippet;
    /** A row under the link, for buttons. */
    foot?: Snippet;
  }

  const { href, title, detail, icon, badge, picture, foot }: Props = $props();
</script>

<div class="card greenroom-card">
  <a {href}>
    {#if picture}<div class="picture" aria-hidden="true">{@render picture()}</div>{/if}
    <div class="caption">
      {#if icon}<span class="icon"><Icon name={icon} size={20} /></span>{/if}
      <div class="words">
        <strong {title}>{title}</strong>
        <span title={detail}>{detail}</span>
      </div>
      {@render badge?.()}
      <Icon name="forward" />
    </div>
  </a>
  {#if foot}<div class="foot">{@render foot()}</div>{/if}
</div>

<style>
  .card {
    color: var(--greenroom-muted);
    transition: border-color 0.12s;
  }
  .card:has(a:hover) {
    border-color: var(--greenroom-accent);
  }
  a {
    display: block;
    overflow: clip;
    border-radius: 9px;
    color: inherit;
    text-decoration: none;
  }
  .foot {
    display: flex;
    align-items: center;
    height: 41px;
    padding: 0 6px 0 16px;
    border-top: 1px solid var(--greenroom-line);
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
    white-space: nowrap;
  }
</style>
