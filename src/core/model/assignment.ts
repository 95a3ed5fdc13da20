/** The conventions of `.ss` and `.rsa`, which what is read and what is computed must share. */

/** DSSP's letters as helix (H, G, I), strand (E, B) and coil. A blank stays blank. */
export function threeStates(eight: string): string {
  return eight
    .replace(/[^HGIEB ]/g, 'C')
    .replace(/[GI]/g, 'H')
    .replace(/B/g, 'E');
}

/** The theoretical maxima of Tien et al., PLoS ONE 8:e80635 (2013), in square ångströms. */
// prettier-ignore
const LARGEST_AREA: Record<string, number> = {
  A: 129, R: 274, N: 195, D: 193, C: 167, Q: 225, E: 223, G: 104, H: 224, I: 197,
  L: 201, K: 236, M: 224, F: 240, P: 159, S: 155, T: 172, W: 285, Y: 263, V: 174,
};

/** From 0 to 1, to three decimals. NaN for a letter that is not one of the twenty. */
export function relativeAccessibility(letter: string, area: number): number {
  return Math.min(1, Math.round((1000 * area) / LARGEST_AREA[letter]) / 1000);
}
