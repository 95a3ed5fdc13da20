import type { ReactNode } from 'react';
import {
  SCHEME_NAMES,
  SCHEME_TITLES,
  type SchemeName,
} from '../../../figures/alignment/schemeNames';
import { schemeSwatches } from '../../../figures/alignment/schemes';
import { LIGHT } from '../../../figures/palette';
import { Select } from '../../controls/Select';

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

export function SchemeLegend({ scheme, aligned }: SchemeProps): ReactNode {
  return (
    <ul className="swatches muted" aria-label="Colours of residues">
      {schemeSwatches(scheme, aligned).map((swatch) => (
        <li key={swatch.label}>
          <i style={{ background: swatch.colour(LIGHT) }} />
          {swatch.label}
        </li>
      ))}
    </ul>
  );
}
