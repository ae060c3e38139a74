import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** A certificate for one host name. It signs itself, so it is also the authority to trust. */
export function createCertificate(folder, hostname) {
  const [cert, key] = [join(folder, `${hostname}.pem`), join(folder, `${hostname}.key`)];
  const subject = ['-subj', `/CN=${hostname}`, '-addext', `subjectAltName=DNS:${hostname}`];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-out', cert, '-keyout', key, ...subject], {
    stdio: 'pipe',
  });
  return { cert, key };
}
