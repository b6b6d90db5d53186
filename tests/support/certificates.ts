import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Identity {
  cert: string;
  key: string;
}

const NEW_KEY = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-keyout', 'key.pem'];

/** Runs openssl in a folder that holds `files`, and returns the cert.pem and key.pem that it leaves there. */
function openssl(files: Record<string, string>, ...commands: string[][]): Identity {
  const cwd = mkdtempSync(join(tmpdir(), 'greenroom-certificate-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    for (const args of commands) execFileSync('openssl', args, { cwd, stdio: 'pipe' });
    return { cert: readFileSync(join(cwd, 'cert.pem'), 'utf8'), key: readFileSync(join(cwd, 'key.pem'), 'utf8') };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** A new private CA. It needs the openssl program. */
export function createAuthority(name = 'Test CA') {
  const settings = '[req]\ndistinguished_name=name\nx509_extensions=ca\n[name]\n[ca]\nbasicConstraints=CA:TRUE\n';
  const root = openssl({ settings }, [
    ...['req', '-x509', '-config', 'settings', ...NEW_KEY],
    ...['-subj', `/CN=${name}`, '-days', '2', '-out', 'cert.pem'],
  ]);
  return {
    cert: root.cert,
    /** A certificate for a server or a client. By default it is for loopback. */
    issue({ names = 'DNS:localhost,IP:127.0.0.1', expired = false, early = false, digest = 'sha256' } = {}): Identity {
      const authority = [
        `[ca]\ndefault_ca=test\n[test]\ndatabase=index\nserial=serial\nnew_certs_dir=.\ndefault_md=${digest}\npolicy=any`,
        `[any]\ncommonName=supplied\n[leaf]\nsubjectAltName=${names}\n`,
      ].join('\n');
      const year = expired ? '2020' : early && '2099';
      const dates = year ? ['-startdate', `${year}0101000000Z`, '-enddate', `${year}0102000000Z`] : ['-days', '1'];
      return openssl(
        { authority, index: '', serial: '01\n', 'ca.pem': root.cert, 'ca.key': root.key },
        ['req', '-new', ...NEW_KEY, '-subj', '/CN=Test', '-out', 'request.pem'],
        [
          ...['ca', '-batch', '-notext', '-config', 'authority', '-extensions', 'leaf', ...dates],
          ...['-cert', 'ca.pem', '-keyfile', 'ca.key', '-in', 'request.pem', '-out', 'cert.pem'],
        ],
      );
    },
  };
}
