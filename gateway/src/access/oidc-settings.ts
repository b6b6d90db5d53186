import type { ClaimNames } from './claims.ts';

/** `access.oidc`, with its files read. The folder sign-in puts it to use. */
export interface OidcSettings {
  readonly issuer: string;
  readonly clientId: string;
  readonly clientSecret: string;
  /** How the secret is sent. By default, in the Authorization header where the provider allows that. */
  readonly clientAuthentication?: 'basic' | 'post';
  /** PEM text. */
  readonly ca?: string;
  readonly scopes?: readonly string[];
  readonly claims?: ClaimNames;
  /** How long a sign-in lasts. */
  readonly lifetimeSeconds?: number;
  readonly clockToleranceSeconds?: number;
}
