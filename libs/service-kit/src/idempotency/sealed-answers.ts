import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { hashSecret } from '../http/secrets';

const CIPHER = 'aes-256-gcm';
const [NONCE_BYTES, TAG_BYTES] = [12, 16];

/** An answer may hold a new key, so it is kept under a secret that only its caller has. */
export function seal(answer: unknown, secret: string): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, hashSecret(`seal ${secret}`), nonce);
  return Buffer.concat([nonce, cipher.update(JSON.stringify(answer)), cipher.final(), cipher.getAuthTag()]);
}

/** Undefined under another secret. */
export function unseal(sealed: Buffer, secret: string): unknown {
  const decipher = createDecipheriv(CIPHER, hashSecret(`seal ${secret}`), sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  try {
    return JSON.parse(
      Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString(),
    );
  } catch {
    return undefined;
  }
}
