import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { drawLogo } from '../../core/figures/logo/figure';
import { LOGO_OPTIONS } from '../../core/figures/settings';
import { UNITS_PER_MM, type Drawing } from '../../core/figures/surface';
import {
  alignmentLogo,
  profileLogo,
  sortLetters,
  type Logo,
} from '../../core/methods/columns/logo';
import { count } from '../../core/model/words';
import { Checkbox } from '../controls/Checkbox';
import { Pending } from '../controls/Notice';
import { Select } from '../controls/Select';
import { FittedView } from './canvas/FittedView';
import { wrappedVariants } from './export/variants';
import { SearchField } from './parts';
import { useBackground } from './useTask';
import type { ViewerProps } from './viewer';

const MOST_LETTERS_READ_OUT = 5;
/** A library such as Pfam has too many profiles for a list, so a search narrows it. */
const MOST_LISTED = 200;

function describePosition({ stacks }: Logo, position: number): string {
  const stack = stacks[position - 1];
  const letters = sortLetters(stack).slice(-MOST_LETTERS_READ_OUT).reverse();
  const shares = letters.map(({ letter, share }) => `${letter} ${Math.round(100 * share)}%`);
  return [`Position ${position}`, `${stack.bits.toFixed(2)} bits`, shares.join(', ')]
    .filter(Boolean)
    .join(' · ');
}

interface LogoViewProps extends ViewerProps<'alignment' | 'profile', 'logo'> {
  logo: Logo;
  children: ReactNode;
}

function LogoView({ logo, value, settings, onChange, label, children }: LogoViewProps): ReactNode {
  const fit = useCallback(
    (width: number): Drawing => {
      const drawing = drawLogo(logo, { ...settings, width: width / UNITS_PER_MM });
      return {
        ...drawing,
        // Like text, a logo starts at the left.
        width: Math.max(drawing.width, width),
        describe(x, y) {
          const position = drawing.positionAt(x, y);
          return position ? describePosition(logo, position) : undefined;
        },
      };
    },
    [logo, settings],
  );
  const variants = wrappedVariants({ figure: 'logo', data: value, settings });
  return (
    <FittedView fit={fit} name={`${label}-logo`} variants={variants}>
      <Select
        label="Heights"
        value={settings.units}
        options={LOGO_OPTIONS.units.choices}
        onChange={(units) => onChange({ units })}
      />
      {children}
    </FittedView>
  );
}

export function AlignmentLogoViewer(props: ViewerProps<'alignment', 'logo'>): ReactNode {
  const corrected = !props.settings.uncorrected;
  const { result, error } = useBackground('summariseColumns', props.value.rows);
  const logo = useMemo(() => result && alignmentLogo(result, corrected), [result, corrected]);
  if (!logo) return <Pending error={error} />;
  return (
    <LogoView {...props} logo={logo}>
      <Checkbox
        label="Small-sample correction"
        checked={corrected}
        onChange={(on) => props.onChange({ uncorrected: !on })}
      />
    </LogoView>
  );
}

export function ProfileViewer(props: ViewerProps<'profile', 'logo'>): ReactNode {
  const { value, settings, onChange } = props;
  const [query, setQuery] = useState('');
  const all = value.profiles.flatMap(({ name, type }, index) =>
    type === 'prosite' ? [] : { value: index, title: name },
  );
  const findMatches = (text: string): typeof all =>
    all.filter(({ title }) => title.toLowerCase().includes(text.toLowerCase()));
  const shown = all.find((option) => option.value === settings.profile) ?? all[0];
  const matches = findMatches(query).slice(0, MOST_LISTED);
  const profile = value.profiles[shown.value];
  const logo = useMemo(() => profileLogo(profile), [profile]);

  function find(text: string): void {
    setQuery(text);
    const found = findMatches(text);
    if (found.length && !found.includes(shown)) onChange({ profile: found[0].value });
  }

  return (
    <LogoView {...props} logo={logo} value={{ ...value, profiles: [profile] }}>
      {all.length > MOST_LISTED && (
        <SearchField label="Find a profile" query={query} onChange={find} />
      )}
      {matches.length > 1 ? (
        <Select
          label="Profile"
          value={shown.value}
          options={[...new Set([...matches, shown])]}
          onChange={(profile) => onChange({ profile })}
        />
      ) : (
        <span className="small" role="status">
          {!matches.length && 'No match. Still showing '}
          <strong>{profile.name}</strong>
        </span>
      )}
      <span className="muted small">{count(logo.stacks.length, 'position')}</span>
    </LogoView>
  );
}
