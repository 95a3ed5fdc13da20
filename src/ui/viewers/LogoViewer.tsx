import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { drawLogo, type LogoSettings } from '../../core/figures/logo/figure';
import {
  alignmentLogo,
  profileLogo,
  sortLetters,
  type Logo,
} from '../../core/methods/columns/logo';
import { UNITS_PER_MM, type Drawing } from '../../core/figures/surface';
import type { Data } from '../../core/model/data';
import { count } from '../../core/model/words';
import { Checkbox } from '../controls/Checkbox';
import { Select } from '../controls/Select';
import { useSummary } from './alignment/useSummary';
import { FittedView } from './canvas/FittedView';
import { wrappedVariants } from './export/variants';
import { Pending, SearchField } from './parts';
import { settingsFor } from './settings';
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

interface LogoViewProps {
  logo: Logo;
  /** What a saved figure is drawn from. */
  data: Data;
  asked: Partial<LogoSettings>;
  label: string;
  children: ReactNode;
}

function LogoView({ logo, data, asked, label, children }: LogoViewProps): ReactNode {
  const [units, setUnits] = useState(asked.units ?? 'bits');
  const { first, last, columns } = asked;
  const fit = useCallback(
    (width: number): Drawing => {
      const drawing = drawLogo(logo, { first, last, columns, units, width: width / UNITS_PER_MM });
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
    [logo, first, last, columns, units],
  );
  const variants = wrappedVariants({
    figure: 'logo',
    data,
    settings: { ...asked, units } as LogoSettings,
  });
  return (
    <FittedView fit={fit} name={`${label}-logo`} variants={variants}>
      <Select label="Heights" value={units} options={['bits', 'probability']} onChange={setUnits} />
      {children}
    </FittedView>
  );
}

export function AlignmentLogoViewer({
  value,
  presentation,
  label,
}: ViewerProps<'alignment'>): ReactNode {
  const asked = settingsFor<LogoSettings>('logo', presentation);
  const [corrected, setCorrected] = useState(!asked.uncorrected);
  const { result, error } = useSummary(value.rows);
  const logo = useMemo(() => result && alignmentLogo(result, corrected), [result, corrected]);
  if (!logo) return <Pending error={error} />;
  return (
    <LogoView logo={logo} data={value} asked={{ ...asked, uncorrected: !corrected }} label={label}>
      <Checkbox checked={corrected} onChange={setCorrected}>
        Small-sample correction
      </Checkbox>
    </LogoView>
  );
}

export function ProfileViewer({ value, presentation, label }: ViewerProps<'profile'>): ReactNode {
  const profiles = value.profiles.filter(({ type }) => type !== 'prosite');
  const [query, setQuery] = useState('');
  const [chosen, choose] = useState('0');
  const options = profiles
    .map(({ name }, index) => ({ value: String(index), title: name }))
    .filter(({ title }) => title.toLowerCase().includes(query.toLowerCase()))
    .slice(0, MOST_LISTED);
  const shown = options.some((option) => option.value === chosen)
    ? chosen
    : (options[0]?.value ?? chosen);
  const profile = profiles[Number(shown)];
  const logo = useMemo(() => profileLogo(profile), [profile]);
  return (
    <LogoView
      logo={logo}
      data={{ ...value, profiles: [profile] }}
      asked={settingsFor('logo', presentation)}
      label={label}
    >
      {profiles.length > MOST_LISTED && (
        <SearchField label="Find a profile" query={query} onChange={setQuery} />
      )}
      {options.length > 1 ? (
        <Select label="Profile" value={shown} options={options} onChange={choose} />
      ) : (
        <span className="small" role="status">
          {!options.length && 'No match. Still showing '}
          <strong>{profile.name}</strong>
        </span>
      )}
      <span className="muted small">{count(logo.stacks.length, 'position')}</span>
    </LogoView>
  );
}
