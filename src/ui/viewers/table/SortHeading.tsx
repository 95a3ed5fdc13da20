import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { Arrangement } from '../../../browser/views/arrangeTable';

interface SortHeadingProps extends ComponentProps<'th'> {
  column: number;
  sort: Arrangement['sort'];
  onSort: () => void;
  help?: string;
}

/** A column's heading, which sorts by it and shows whether the rows are. */
export function SortHeading({
  column,
  sort,
  onSort,
  help,
  children,
  ...rest
}: SortHeadingProps): ReactNode {
  const sorted = sort?.column === column;
  const Arrow = sort?.descending ? ArrowDown : ArrowUp;
  const direction = sort?.descending ? 'descending' : 'ascending';
  return (
    <th scope="col" aria-sort={sorted ? direction : undefined} {...rest}>
      <button type="button" title={help} onClick={onSort}>
        {children}
        {sorted && <Arrow aria-hidden />}
      </button>
    </th>
  );
}
