import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface SortHeadingProps extends ComponentProps<'th'> {
  sorted: boolean;
  descending: boolean;
  onSort: () => void;
  help?: string;
}

/** A column's heading, which sorts by it and shows whether the rows are. */
export function SortHeading(props: SortHeadingProps): ReactNode {
  const { sorted, descending, onSort, help, children, ...rest } = props;
  const Arrow = descending ? ArrowDown : ArrowUp;
  const direction = descending ? 'descending' : 'ascending';
  return (
    <th scope="col" aria-sort={sorted ? direction : undefined} {...rest}>
      <button type="button" title={help} onClick={onSort}>
        {children}
        {sorted && <Arrow aria-hidden />}
      </button>
    </th>
  );
}
