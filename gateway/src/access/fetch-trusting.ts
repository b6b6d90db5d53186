/** Gives a `fetch` that trusts these authorities, as PEM text, in place of the usual ones. Node's own cannot be told to. */
export function fetchTrusting(ca?: string): (url: string, init: object) => Promise<Response> {
  if (ca === undefined) return fetch;
  const loaded = import('undici').then(({ Agent, fetch }) => {
    // As for a host, the file may hold an intermediate authority without its root.
    const connect = { ca, allowPartialTrustChain: true };
    return { fetch, dispatcher: new Agent({ connect }) };
  });
  return async (url, init) => {
    const { fetch, dispatcher } = await loaded;
    return (await fetch(url, { ...init, dispatcher })) as unknown as Response;
  };
}
