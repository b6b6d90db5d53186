import { X509Certificate } from 'node:crypto';
import type { DetailedPeerCertificate } from 'node:tls';
import { CERTIFICATE_WARNING_DAYS } from '@greenroom/gateway-client/admin';
import type { CertificateInfo } from '@greenroom/gateway-client/admin';
import type { ConnectionRegistry } from '../connections/registry.ts';
import type { CurrentSettings, GatewaySettings } from '../current-settings.ts';

const DAY_MS = 24 * 3600_000;
const PEM = /-----BEGIN [^-]*CERTIFICATE-----[^-]+-----END [^-]*CERTIFICATE-----/g;

function describe(use: string, encoded: string | Buffer): CertificateInfo {
  const { subject, subjectAltName = '', validTo } = new X509Certificate(encoded);
  // Node gives no subject for a certificate whose names are all in the extension.
  return { use, subject: subject?.replaceAll('\n', ', ') ?? subjectAltName, expires: Date.parse(validTo) };
}

const allIn = (use: string, pem: string | Buffer = ''): CertificateInfo[] =>
  (String(pem).match(PEM) ?? []).map((one) => describe(use, one));

const configuredIn = ({ https, hosts, access }: GatewaySettings): CertificateInfo[] => [
  ...allIn("The gateway's own", https?.cert),
  ...allIn('CA for the sign-in', access?.oidc?.ca),
  ...allIn("CA for the portal's keys", access?.jwt?.ca),
  ...hosts.flatMap(({ name, tls }) => [
    ...allIn(`CA for ${name}`, tls?.ca),
    ...allIn(`Client certificate for ${name}`, tls?.cert),
  ]),
];

/** A root is its own issuer, and a host that showed no certificate has an empty one. */
function chainOf(leaf: DetailedPeerCertificate): Buffer[] {
  const chain = new Set<DetailedPeerCertificate>();
  for (let next = leaf; next?.raw && !chain.has(next); next = next.issuerCertificate) chain.add(next);
  return [...chain].map(({ raw }) => raw);
}

/** Joins the lists of several replicas. */
export function mergeCertificates(certificates: readonly CertificateInfo[]): CertificateInfo[] {
  const all = new Map(certificates.map((one) => [JSON.stringify(one), one]));
  return [...all.values()].sort((one, other) => one.expires - other.expires);
}

/** Gives a function that lists those that expire soon: from the config, and what each host last presented. */
export function followCertificates(current: CurrentSettings, connections: ConnectionRegistry): () => CertificateInfo[] {
  const presented = new Map<string, Buffer[]>();
  // A file of authorities can hold hundreds, and the page asks every few seconds.
  const configured = new WeakMap<GatewaySettings, CertificateInfo[]>();

  connections.on('opened', ({ host, bridge }) => {
    const certificate = bridge.hostCertificate();
    presented.set(host, certificate ? chainOf(certificate) : []);
  });

  return () => {
    const { settings } = current;
    if (!configured.has(settings)) configured.set(settings, configuredIn(settings));
    const own = configured.get(settings)!;
    // A CA from the config is also in its host's chain, and is listed once.
    const ofHosts = settings.hosts.flatMap(({ name }) =>
      (presented.get(name) ?? [])
        .map((raw) => describe(`Presented by ${name}`, raw))
        .filter(
          (one, index) =>
            index === 0 || !own.some(({ subject, expires }) => subject === one.subject && expires === one.expires),
        ),
    );
    return [...own, ...ofHosts].filter(({ expires }) => expires < Date.now() + CERTIFICATE_WARNING_DAYS * DAY_MS);
  };
}
