import type { ReactNode } from 'react';
import { isLeaf, type Shape } from '../../../core/figures/tree/shape';
import { subtree } from '../../../core/methods/phylogeny/arrange';
import { reroot } from '../../../core/methods/phylogeny/root';
import { sequencesData, type Data } from '../../../core/model/data';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { SelectionBar } from '../parts';
import { rearrange, toggleCollapsed, type Arranged } from './edits';

interface CladeBarProps {
  arranged: Arranged;
  shape: Shape;
  onChange: (arranged: Arranged) => void;
  onNewInput: (data: Data) => void;
}

/** What can be done with the selected clade. */
export function CladeBar({ arranged, shape, onChange, onNewInput }: CladeBarProps): ReactNode {
  const { tree, selected, collapsed } = arranged;
  if (selected === undefined) return null;
  const leaf = isLeaf(shape, selected);

  function makeInput(node: number): void {
    const clade = subtree(tree, node);
    onNewInput(leaf && clade.sequences?.length ? sequencesData(clade.sequences) : clade);
  }

  return (
    <SelectionBar
      summary={leaf ? tree.nodes[selected].name : count(shape.leaves[selected], 'leaf', 'leaves')}
      onNewInput={() => makeInput(selected)}
      onClear={() => onChange({ tree, collapsed })}
    >
      {selected > 0 && (
        <Button onClick={() => onChange(rearrange(arranged, (each) => reroot(each, selected)))}>
          Root here
        </Button>
      )}
      {selected > 0 && !leaf && (
        <Button onClick={() => onChange(toggleCollapsed(arranged, selected))}>
          {collapsed.has(selected) ? 'Expand' : 'Collapse'}
        </Button>
      )}
    </SelectionBar>
  );
}
