import * as v from 'valibot';
import { isAddressRange, isLoopbackName } from '../access/addresses.ts';
import { FILE, FLAG, parsed, section, several, text, whole } from './values.ts';

function webAddress(text: string): URL | undefined {
  const url = new URL(text);
  return /^https?:$/.test(url.protocol) && /^[\w.:[\]-]+$/.test(url.host) && !url.username ? url : undefined;
}

export const PUBLIC_URL = parsed(
  'Use the address that users open, such as "https://tools.example.com/3270/".',
  (text) => webAddress(text)?.href.replace(/\/?([?#].*)?$/, '/'),
);

export const ORIGIN = parsed(
  'Use an origin such as "https://portal.example.com", with no path and no wildcard.',
  (text) => (webAddress(text)?.pathname === '/' ? new URL(text).origin : undefined),
);

export const ADDRESSES = several(
  parsed('Use an IP address such as "10.0.0.5", or a range such as "10.0.0.0/24".', (text) =>
    isAddressRange(text) ? text : undefined,
  ),
);

const HEADER = text('Use the name of a header, such as "X-Forwarded-User".', /^[\w-]+$/);
const CLAIM = text('Use the name of a claim, in quotes.');
const CLAIMS = section({ user: v.optional(CLAIM), groups: v.optional(CLAIM) });
const CLOCK_TOLERANCE = whole(0, 600);
const names = (of: string): v.GenericSchema<unknown, string[]> => several(text(`Use a list of ${of}, in quotes.`));

/** HTTPS is required, because anyone who could change the keys in transit could sign in as any user. */
const SAFE_URL = parsed('Use an https:// address. Plain http:// will do on loopback only.', (text) => {
  const url = webAddress(text);
  return url && (url.protocol === 'https:' || isLoopbackName(url.hostname)) ? url.href : undefined;
});

const JWT = section({
  /** One of these three: a file or an environment variable with the shared secret, or the portal's public keys. */
  secretFile: v.optional(FILE),
  secretEnv: v.optional(text('Use the name of an environment variable, not the secret.', /^[A-Za-z_]\w*$/)),
  jwksUrl: v.optional(SAFE_URL),
  ca: v.optional(FILE),
  issuer: text('Use the "iss" of the tokens, in quotes.'),
  audience: text('Use the "aud" of the tokens, in quotes.'),
  claims: v.optional(CLAIMS),
  maxLifetimeSeconds: v.optional(whole(1, 86_400)),
  clockToleranceSeconds: v.optional(CLOCK_TOLERANCE),
});

/** access/oidc-settings.ts says what each key means. */
const OIDC = section({
  // Providers show the address of their metadata more often than the issuer.
  issuer: v.pipe(
    SAFE_URL,
    v.transform((url) => new URL(url.replace(/\/\.well-known\/openid-configuration$/, '')).href),
  ),
  clientId: text('Use the ID that the provider gave this application, in quotes.'),
  clientSecretFile: FILE,
  clientAuthentication: v.optional(v.picklist(['basic', 'post'], 'Use "basic" or "post".')),
  ca: v.optional(FILE),
  scopes: v.optional(names('scopes')),
  claims: v.optional(CLAIMS),
  lifetimeSeconds: v.optional(whole(1, 30 * 86_400)),
  clockToleranceSeconds: v.optional(CLOCK_TOLERANCE),
});

export const ACCESS = section(
  {
    open: v.optional(v.literal(true, 'Use true, or leave it out.')),
    proxy: v.optional(section({ addresses: ADDRESSES, userHeader: HEADER, groupsHeader: v.optional(HEADER) })),
    jwt: v.optional(JWT),
    oidc: v.optional(OIDC),
  },
  'Use { } with "oidc", "proxy" or "jwt", or { "open": true }.',
);

const A_WEEK = 7 * 86_400;
export const TIME_LIMITS = { idleSeconds: v.optional(whole(0, A_WEEK)), sessionSeconds: v.optional(whole(0, A_WEEK)) };

const LU_FIX = 'Use LU names in quotes, without spaces. In a name, {user} stands for the name of the user.';
const LUS = v.pipe(several(text(LU_FIX, /^(?:[!-z|~]|\{user\})+$/i)), v.minLength(1, LU_FIX));

export const RULE = section({
  users: v.optional(names('user names')),
  groups: v.optional(names('group names')),
  hosts: v.optional(names('host names')),
  tasks: v.optional(names('task IDs')),
  demos: v.optional(v.picklist(['read', 'publish'], 'Use "read" or "publish".')),
  lu: v.optional(LUS),
  admin: v.optional(FLAG),
  ...TIME_LIMITS,
});
