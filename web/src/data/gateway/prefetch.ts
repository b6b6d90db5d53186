type Load<Args extends unknown[], Answer> = (...args: Args) => Promise<Answer>;

/** Adds `prefetch`, which starts a request early. The next call with the same arguments gets that request's answer. */
export function withPrefetch<Args extends unknown[], Answer>(
  load: Load<Args, Answer>,
): Load<Args, Answer> & { prefetch(...args: Args): void } {
  let started: { key: string; answer: Promise<Answer> } | undefined;

  function call(...args: Args): Promise<Answer> {
    const answer = started?.key === JSON.stringify(args) ? started.answer : load(...args);
    started = undefined;
    return answer;
  }

  function prefetch(...args: Args): void {
    started = { key: JSON.stringify(args), answer: load(...args) };
    // The caller that takes the answer reports its failure.
    started.answer.catch(() => undefined);
    // A new address may bring a new token, and a later page must not get an old answer.
    addEventListener('hashchange', () => (started = undefined), { once: true });
  }

  return Object.assign(call, { prefetch });
}
