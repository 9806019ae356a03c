import { type KeyObject, verify } from 'node:crypto';

export const USER = 'TRAINER';
export const PASSWORD = 'stand-in-password-7f3a';
export const ACCESS_TOKEN = 'stand-in-access-token-91bc';

export interface LoginData {
  readonly LOGIN_NAME?: string;
  readonly PASSWORD?: string;
  readonly AUTHENTICATOR?: string;
  readonly TOKEN?: string;
  readonly CLIENT_ENVIRONMENT?: Record<string, unknown>;
}

function isSignedBy(jwt: string, publicKey: KeyObject): boolean {
  const cut = jwt.lastIndexOf('.');
  return verify('RSA-SHA256', Buffer.from(jwt.slice(0, cut)), publicKey, Buffer.from(jwt.slice(cut + 1), 'base64url'));
}

/** Why the login is refused, if it is. */
export function loginRefusal(data: LoginData, publicKey?: KeyObject): { code: string; message: string } | undefined {
  switch (data.AUTHENTICATOR) {
    case 'SNOWFLAKE_JWT':
      if (publicKey && isSignedBy(data.TOKEN ?? '', publicKey)) return undefined;
      return { code: '390144', message: 'JWT token is invalid.' };
    case 'PROGRAMMATIC_ACCESS_TOKEN':
      if (data.TOKEN === ACCESS_TOKEN) return undefined;
      return { code: '394400', message: 'Programmatic access token is invalid.' };
    default:
      if (data.LOGIN_NAME?.toUpperCase() === USER && data.PASSWORD === PASSWORD) return undefined;
      return { code: '390100', message: 'Incorrect username or password was specified.' };
  }
}
