import type { RequestError } from '@greenroom/gateway-client';
import { Problem } from '../../ui/problem.ts';
import { withPrefetch } from '../gateway/prefetch.ts';
import { pageGateway } from '../gateway/sign-in.ts';

/** The server was not reached, or has a fault. */
export class NoAnswer extends Problem {}

/** A script from the library, or bundled with the page. It is apart from the library's client, as every page loads it. */
export const fetchScript = withPrefetch((name: string, revision?: number) => {
  const missing = `${revision ? `revision ${revision} of a ` : ''}demo named “${name}”`;
  return pageGateway()
    .script(name, revision)
    .catch(({ status = 500, message }: RequestError) => {
      if (status !== 404) throw new (status >= 500 ? NoAnswer : Problem)('The demo did not load', message);
      throw new Problem(
        'There is no such demo',
        `This site has no ${missing}. Check the link: it may have been deleted.`,
      );
    });
});
