import { tabStore } from '../../data/storage.ts';
import type { GatewayNotice } from '../session/gateway-notice.ts';

const ITEM = 'greenroom.dismissed-notices.v1';
/** More than a gateway repeats. */
const MAX_REMEMBERED = 20;

/** The notices to everyone. Each shows once, although it comes on every terminal, and again after a drop or a reload. */
class Broadcasts {
  unread = $state.raw<readonly GatewayNotice[]>([]);
  #dismissed = tabStore.readText(ITEM)?.split(' ') ?? [];

  add(notice: GatewayNotice): void {
    const isKnown = this.#dismissed.includes(notice.id!) || this.unread.some(({ id }) => id === notice.id);
    if (!isKnown) this.unread = [notice, ...this.unread];
  }

  dismiss(notice: GatewayNotice): void {
    this.unread = this.unread.filter((other) => other !== notice);
    this.#dismissed = [notice.id!, ...this.#dismissed].slice(0, MAX_REMEMBERED);
    tabStore.writeText(ITEM, this.#dismissed.join(' '));
  }
}

export const broadcasts = new Broadcasts();
