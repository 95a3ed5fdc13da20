const PRIMES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

/**
 * 128 bits that tell one content from another, in hex: four lanes that multiply and rotate, as
 * xxHash's do. `crypto.subtle` is not to be had on a page served over plain HTTP.
 */
export function fingerprint(content: Uint8Array | string): string {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const lanes = PRIMES.map((prime) => {
    let hash = Math.imul(bytes.length + 1, prime);
    // Past the end, a byte is undefined and shifts as zero.
    for (let i = 0; i < bytes.length; i += 4) {
      hash ^= bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
      hash = Math.imul(hash, prime);
      hash = Math.imul(hash ^ (hash >>> 15), prime);
      hash ^= hash >>> 13;
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  return lanes.join('');
}
