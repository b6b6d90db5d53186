import type { IncomingMessage } from 'node:http';
import { Refused } from '../refused.ts';

export interface Identity {
  /** Absent where nobody signs in. */
  readonly user?: string;
  readonly groups: readonly string[];
  /** For a user of the built-in sign-in. `expires` is in seconds since 1970. */
  readonly signIn?: { readonly id: string; readonly expires: number };
}

/** One way to sign in. It says who sent a request, or rejects with `Refused`. */
export type IdentityProvider = (request: IncomingMessage) => Promise<Identity>;

/** Asks the providers in order, and passes on the last refusal if all refuse. With none, every caller is anonymous. */
export async function identify(request: IncomingMessage, providers: readonly IdentityProvider[]): Promise<Identity> {
  for (const provider of providers) {
    try {
      return await provider(request);
    } catch (error) {
      if (!(error instanceof Refused) || provider === providers.at(-1)) throw error;
    }
  }
  return { groups: [] };
}
