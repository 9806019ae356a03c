export function parseDouble(text: string): number | undefined {
  const value = Number(text.replace(/^(-?)inf$/, '$1Infinity'));
  return text === '' || (Number.isNaN(value) && text !== 'NaN') ? undefined : value;
}

/** Moves an unscaled decimal to another scale, rounding half away from zero. */
export function rescale(unscaled: bigint, from: number, to: number): bigint {
  if (from === to) return unscaled;
  if (from < to) return unscaled * 10n ** BigInt(to - from);
  const divisor = 10n ** BigInt(from - to);
  return (unscaled + (unscaled < 0n ? -divisor : divisor) / 2n) / divisor;
}

/** A number in decimal or exponent notation, as an unscaled decimal. */
export function parseDecimal(text: string, scale: number): bigint | undefined {
  const [, whole, fraction = '', exponent = '0'] = /^(-?\d+)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return rescale(BigInt(whole + fraction), fraction.length - Number(exponent), scale);
}
