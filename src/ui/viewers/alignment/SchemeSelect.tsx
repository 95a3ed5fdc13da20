import type { ReactNode } from 'react';
import { schemeSwatches } from '../../../core/figures/alignment/schemes';
import { LIGHT } from '../../../core/figures/palette';
import { SCHEME_NAMES, SCHEME_TITLES, type SchemeName } from '../../../core/figures/settings';
import { torsionLegend } from '../../../core/figures/tracks/paintTracks';
import { Select } from '../../controls/Select';
import { Key } from '../canvas/DrawingView';

interface SchemeProps {
  scheme: SchemeName;
  aligned: boolean;
}

export function SchemeSelect(
  props: SchemeProps & { onChange: (scheme: SchemeName) => void },
): ReactNode {
  const names = SCHEME_NAMES.filter(
    (name) => props.aligned || !['identity', 'reference'].includes(name),
  );
  const options = names.map((value) => ({ value, title: SCHEME_TITLES[value] }));
  return (
    <Select
      label="Colours"
      hideLabel={props.aligned}
      value={props.scheme}
      options={options}
      onChange={props.onChange}
    />
  );
}

/** The colours of residues, and of torsions if some of the `tracks` are. */
export function SchemeLegend({
  scheme,
  aligned,
  tracks,
}: SchemeProps & { tracks: readonly string[] }): ReactNode {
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
