import type { NoticeMessage } from '@greenroom/gateway-client/protocol';

const MAX_KEPT = 10;
/** Longer than a client takes to find out that its link is dead, and to come back. */
const REPEAT_MS = 10 * 60_000;

interface Kept {
  readonly notice: NoticeMessage;
  sentAt?: number;
}

const keyOf = ({ id, cause }: NoticeMessage): string => id ?? cause;

/** The notices of one connection that its client has not had, or may not have had. */
export class Notices {
  #kept: Kept[] = [];

  /** A warning takes the place of an earlier one of its kind. */
  add(notice: NoticeMessage): void {
    this.#kept = [...this.#kept.filter((one) => keyOf(one.notice) !== keyOf(notice)), { notice }].slice(-MAX_KEPT);
  }

  /** For a client that resumes. A notice may have gone to a dead link, and its `id` lets the client ignore a repeat. */
  repeatRecent(): void {
    for (const one of this.#kept) {
      if (one.notice.id && performance.now() - (one.sentAt ?? 0) < REPEAT_MS) one.sentAt = undefined;
    }
  }

  takeUnsent(): NoticeMessage[] {
    const unsent = this.#kept.filter(({ sentAt }) => sentAt === undefined);
    for (const one of unsent) one.sentAt = performance.now();
    return unsent.map(({ notice }) => notice);
  }
}
