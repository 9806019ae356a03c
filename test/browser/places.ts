import { fileURLToPath } from 'node:url';

export const WEB_ROOT = fileURLToPath(new URL('../../dist/web', import.meta.url));
