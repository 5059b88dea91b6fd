import { execFileSync } from 'node:child_process';
import { LOOPBACK } from '#local-servers';

/** A self-signed certificate for loopback, in two files that begin with `path`. */
export function makeCertificate(path: string): { key: string; cert: string } {
  const [key, cert] = [`${path}.key.pem`, `${path}.cert.pem`];
  const subject = ['-subj', '/CN=test', '-addext', `subjectAltName=IP:${LOOPBACK},DNS:localhost`];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject], {
    stdio: 'pipe',
  });
  return { key, cert };
}
