import type { ReactNode } from 'react';
import { schemeSwatches } from '../../../core/figures/alignment/schemes';
import { LIGHT } from '../../../core/figures/palette';
import { SCHEME_NAMES, SCHEME_TITLES, type SchemeName } from '../../../core/figures/settings';
import { torsionLegend } from '../../../core/figures/tracks/paintTracks';
import { Select } from '../../controls/Select';
import { Key } from '../canvas/DrawingView';

interface SchemeSelectProps {
  aligned?: boolean;
  settings: { scheme: SchemeName };
  onChange: (changed: { scheme: SchemeName }) => void;
}

export function SchemeSelect({ aligned, settings, onChange }: SchemeSelectProps): ReactNode {
  const names = SCHEME_NAMES.filter((name) => aligned || !['identity', 'reference'].includes(name));
  return (
    <Select
      label="Colours"
      hideLabel={aligned}
      value={settings.scheme}
      options={names.map((value) => ({ value, title: SCHEME_TITLES[value] }))}
      onChange={(scheme) => onChange({ scheme })}
    />
  );
}

interface SchemeLegendProps {
  scheme: SchemeName;
  aligned?: boolean;
  tracks: readonly string[];
}

/** The colours of residues, and of torsions if some of the `tracks` are. */
export function SchemeLegend({ scheme, aligned = false, tracks }: SchemeLegendProps): ReactNode {
  return (
    <>
      <ul className="swatches muted" aria-label="Colours of residues">
        {schemeSwatches(scheme, aligned).map((swatch) => (
          <li key={swatch.label}>
            <i style={{ background: swatch.colour(LIGHT) }} />
            {swatch.label}
          </li>
        ))}
      </ul>
      {torsionLegend(tracks).map((legend) => (
        <Key key={legend.title} drawing={legend} />
      ))}
    </>
  );
}
