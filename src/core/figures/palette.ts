export interface Palette {
  paper: string;
  ink: string;
  muted: string;
  /** Gaps and leader lines. */
  faint: string;
  grid: string;
  accent: string;
  /** Behind what a search found. */
  mark: string;
  /** Hues that stay distinct with any common colour blindness (after Okabe and Ito, 2008). */
  series: readonly string[];
}

export const LIGHT: Palette = {
  paper: '#ffffff',
  ink: '#1a1f1e',
  muted: '#59625f',
  faint: '#a9b1ae',
  grid: '#e6eae8',
  accent: '#0f766e',
  mark: '#ffe680',
  series: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#7a5195', '#8c6d31'],
};

export const DARK: Palette = {
  paper: '#171f1d',
  ink: '#e6ebe9',
  muted: '#a3aeaa',
  faint: '#5c6663',
  grid: '#2b3331',
  accent: '#5ed0bf',
  mark: '#6b5a10',
  series: ['#4ba3e3', '#f0843c', '#2fc79b', '#e39ac2', '#f2c14e', '#a5dcf8', '#b08ad0', '#c4a266'],
};

/** Blends two `#rrggbb` colours; `share` is that of the second. */
export function mix(from: string, to: string, share: number): string {
  const channels = [1, 3, 5].map((at) => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(a + (b - a) * share)
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}

const RAMP_STEPS = 64;

/** A scale from 0 to 1 through some colours, which are separated by spaces. */
export function rampThrough(colours: string): (share: number) => string {
  const stops = colours.split(' ');
  const steps = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => {
    const place = (step / RAMP_STEPS) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    return mix(stops[below], stops[below + 1], place - below);
  });
  return (share) => steps[Math.round(Math.min(1, Math.max(0, share)) * RAMP_STEPS)];
}

/** Viridis (van der Walt and Smith, CC0): even in lightness, so it also prints grey. */
export const ramp = rampThrough(
  '#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725',
);

/** For angles: its two ends meet. */
export const wheel = rampThrough('#b08ad0 #4ba3e3 #2fc79b #f2c14e #f0843c #b08ad0');

/** The ink that reads on `ramp(share)`. */
export function inkOnRamp(share: number): string {
  return share < 0.5 ? '#ffffff' : '#000000';
}
