/** The only inline script. The frame may fetch nothing, so the page sends it the rest of its code. */
export const FRAME_BOOT = 'addEventListener("message",e=>e.source===parent&&(0,eval)(e.data),{once:true})';

/** Workers inherit this. It names no host, so the program in one can reach none: not even ours. */
const FRAME_POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; connect-src blob:";

export const FRAME_DOCUMENT = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${FRAME_POLICY}"><script>${FRAME_BOOT}</script>`;

/** The frame must satisfy this policy as well as its own, which is why `eval` and blobs are allowed here. */
export function pagePolicy(bootHash: string): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'unsafe-eval' 'sha256-${bootHash}' blob:`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "connect-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
