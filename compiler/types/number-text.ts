/** The fewest digits, but at least two, that read back as this 32-bit float. */
function shortestSingle(value: number): string {
  for (let digits = 1; digits < 8; digits++) {
    const text = value.toExponential(digits);
    if (Math.fround(Number(text)) === value) return text;
  }
  return value.toExponential(8);
}

/** Java's `Double.toString`, or `Float.toString` when `single`: `1.0`, `0.001`, `1.0E7`. */
export function javaNumberText(value: number, single = false): string {
  if (single) value = Math.fround(value);
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return `${value}.0`;
  const shortest = single ? shortestSingle(value) : value.toExponential();
  const [mantissa = '', exponent] = (shortest.includes('.') ? shortest : value.toExponential(1)).split('e');
  const size = Math.abs(value);
  if (size < 1e-3 || size >= 1e7) return `${mantissa}E${Number(exponent)}`;
  const plain = String(Number(shortest));
  return plain.includes('.') ? plain : `${plain}.0`;
}
