import { paintSecondary, type Calls } from './shapes';
import { rampLegend, type Swatch } from '../legend';
import { mix, wheel, type Palette } from '../palette';
import { getSuffix, HUE, isTorsion, getTrackStates, type States } from '../states';
import { segment, type Drawing, type Surface } from '../surface';
import { runsIn, type Extent, type Strip } from './strip';

/** Behind a letter, which must still read. */
const tint = ({ paper, series }: Palette, hue: number): string => mix(paper, series[hue], 0.45);

/** The states that occur in some letters, as shapes have them or `behindLetters`. */
export function stateSwatches(states: States, letters: string, behindLetters: boolean): Swatch[] {
  return Object.entries(states).flatMap(([letter, { label, hue } = { label: '' }]) =>
    hue === undefined || !letters.includes(letter)
      ? []
      : {
          label: behindLetters ? `${letter} ${label}` : label,
          colour: (palette: Palette) => (behindLetters ? tint(palette, hue) : palette.series[hue]),
        },
  );
}

export function paintStates(
  surface: Surface,
  palette: Palette,
  name: string,
  calls: Calls,
  strip: Strip,
): void {
  const states = calls.letters;
  if (getSuffix(name) === 'ss' && /^[HEC .-]*$/.test(states.slice(strip.from, strip.to))) {
    paintSecondary(surface, palette, calls, strip);
    return;
  }
  const known = getTrackStates(name);
  for (const { letter: state, left, right } of runsIn(states, strip)) {
    // Where there is no room for letters, a state without a meaning must still show.
    const unread = !strip.font && !known[state] && !' .-'.includes(state);
    const hue = unread ? HUE.green : known[state]?.hue;
    if (hue === undefined) continue;
    surface.rect(left, strip.y + 1, right - left, strip.height - 2, tint(palette, hue));
  }
  if (!strip.font) return;
  const shown = [...states.slice(strip.from, strip.to)];
  const isQuiet = (state: string): boolean => '.-'.includes(state) || !!known[state]?.quiet;
  for (const quiet of [false, true]) {
    const letters = shown.map((state) => (isQuiet(state) === quiet ? state : ' ')).join('');
    const style = { size: strip.font, fill: quiet ? palette.faint : palette.ink };
    surface.letters(letters, strip.x, strip.y + strip.height / 2, strip.pitch, style);
  }
}

/** Angles as colours on a wheel. As bars, 179° and −179° would look as unlike as can be. */
export function paintTorsions(surface: Surface, values: readonly number[], strip: Strip): void {
  const colours = values
    .slice(strip.from, strip.to)
    .map((angle) => (Number.isFinite(angle) ? wheel((angle + 180) / 360) : ''));
  const { x, y, pitch, height } = strip;
  const box = { x, y: y + height / 5, width: colours.length * pitch, height: 0.6 * height };
  surface.cells(colours, colours.length, box);
}

/** The wheel, if any of these tracks is drawn with it. */
export function torsionLegend(names: readonly string[]): Drawing[] {
  return names.some(isTorsion) ? [rampLegend('Torsions (°)', [-180, 180], wheel)] : [];
}

/** Bars from zero. */
export function paintNumbers(
  surface: Surface,
  palette: Palette,
  values: readonly number[],
  [low, high]: Extent,
  { from, to, x, y, pitch, height }: Strip,
): void {
  const inset = Math.min(3, height / 8);
  const level = (value: number): number =>
    y + inset + ((high - value) / (high - low)) * (height - 2 * inset);
  const zero = level(0);
  const space = pitch > 5 ? 1 : 0;
  const end = Math.min(to, values.length);
  for (const sign of [1, -1]) {
    const fill = mix(palette.paper, sign > 0 ? palette.accent : palette.series[HUE.red], 0.7);
    for (let column = from; column < end; column++) {
      if (!Number.isFinite(values[column]) || values[column] * sign <= 0) continue;
      const tip = level(values[column]);
      const left = x + (column - from) * pitch;
      surface.rect(left, Math.min(tip, zero), pitch - space, Math.abs(tip - zero), fill);
    }
  }
  const baseline = segment(x, zero, x + (end - from) * pitch, zero);
  surface.path(baseline, { stroke: palette.faint, width: 0.6 });
}
