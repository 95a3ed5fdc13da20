import { ListTree } from 'lucide-react';
import { useCallback, useMemo, type ReactNode } from 'react';
import {
  arrangeTree,
  describeCollapsed,
  describeRoot,
  findCollapsed,
  findNode,
  listLeafNumbers,
  MIDPOINT,
  moveRoot,
} from '../../../core/figures/tree/arrange';
import { colourTree, listLeafFields } from '../../../core/figures/tree/colouring';
import { treeKey } from '../../../core/figures/tree/figure';
import { findSelected, listLeafKeys } from '../../../core/model/selection';
import { Button } from '../../controls/Button';
import { Checkbox } from '../../controls/Checkbox';
import { Menu } from '../../controls/Menu';
import { Pending } from '../../controls/Notice';
import { Select } from '../../controls/Select';
import { toggled } from '../../controls/toggled';
import { Key } from '../canvas/DrawingView';
import { Scroller } from '../canvas/Scroller';
import { useViewport } from '../canvas/viewport';
import { FigureToolbar } from '../export/ExportMenu';
import { pageVariants } from '../export/variants';
import { onHeld } from '../onHeld';
import { Find, Zoom } from '../parts';
import { useLocalSelection } from '../useLocalSelection';
import { useSearch } from '../useSearch';
import type { ViewerProps } from '../viewer';
import { CladeBar } from './CladeBar';
import { TreeStage } from './TreeStage';
import { usePlacedTree } from './usePlacedTree';

const LAYOUT_OPTIONS = [
  { value: 'rectangular', title: 'Rectangular' },
  { value: 'circular', title: 'Circular' },
  { value: 'unrooted', title: 'Unrooted' },
] as const;

const ORIGINAL = { root: undefined, ladderize: 'none', collapse: undefined } as const;

export function TreeViewer(props: ViewerProps<'tree', 'tree'>): ReactNode {
  const { value, settings, onChange, selection, label, onNewInput } = props;
  const { root, ladderize, collapse, color } = settings;
  const viewport = useViewport();
  const arranged = useMemo(() => arrangeTree(value, { root, ladderize }), [value, root, ladderize]);
  const collapsed = useMemo(() => findCollapsed(arranged, collapse), [arranged, collapse]);
  const { tree } = arranged;

  const keys = useMemo(() => listLeafKeys(value), [value]);
  const [selected, select] = useLocalSelection(
    props,
    useCallback((shared) => findNode(arranged, findSelected(shared, keys)), [arranged, keys]),
    (node) =>
      node === undefined
        ? []
        : listLeafNumbers(arranged, node).map((leaf) => ({ key: keys[leaf] })),
  );
  const leaves = useMemo(
    () => findSelected(selection, keys).map((leaf) => arranged.leafNodes[leaf]),
    [selection, keys, arranged],
  );

  const fields = useMemo(() => listLeafFields(value), [value]);
  const { placed, error, zoom, levels } = usePlacedTree(tree, collapsed, settings, viewport);
  const { matches, current, field } = useSearch(
    useCallback((query) => onHeld('findNodes', tree, collapsed, query), [tree, collapsed]),
  );
  // An edit renumbers the nodes, so until it is laid out none can be picked or marked.
  const fresh = placed?.tree === tree;
  const drawn = placed?.tree;
  const colouring = useMemo(() => drawn && colourTree(drawn, color), [drawn, color]);
  const scene = useMemo(
    () => placed && { ...placed, colouring, found: new Set(fresh ? matches : []) },
    [placed, colouring, fresh, matches],
  );
  const { width } = viewport.view;
  const key = useMemo(() => scene && treeKey(scene, width), [scene, width]);

  function toggle(node: number): void {
    if (!node || tree.nodes[node + 1]?.parent !== node) return;
    onChange({ collapse: describeCollapsed(arranged, [...toggled(new Set(collapsed), node)]) });
  }

  const placeRoot = (where: string): void => onChange(moveRoot(arranged, collapse, where));
  const actions = [
    { title: 'Ladderize, small clades first', onSelect: () => onChange({ ladderize: 'smallest' }) },
    { title: 'Ladderize, large clades first', onSelect: () => onChange({ ladderize: 'largest' }) },
    { title: 'Root at the midpoint', onSelect: () => placeRoot(MIDPOINT) },
    { title: 'Expand all', onSelect: () => onChange({ collapse: undefined }) },
    { title: 'Back to the original', onSelect: () => onChange(ORIGINAL) },
    { title: 'Use this tree as input', onSelect: () => onNewInput(tree) },
  ];
  return (
    <div className="viewer">
      <FigureToolbar
        name={`${label}-tree`}
        variants={pageVariants({ figure: 'tree', data: value, settings })}
        end={<Find label="Find a leaf" {...field} />}
      >
        <Select
          label="Layout"
          hideLabel
          value={settings.layout}
          options={LAYOUT_OPTIONS}
          onChange={(layout) => onChange({ layout, zoom: undefined })}
        />
        <Zoom level={zoom} levels={levels} onChange={(zoom) => onChange({ zoom })} />
        <Menu icon={ListTree} items={actions}>
          Arrange
        </Menu>
        {fields.length > 0 && (
          <Select
            label="Colour by"
            value={color ?? ''}
            options={[{ value: '', title: 'nothing' }, ...fields]}
            onChange={(color) => onChange({ color })}
          />
        )}
      </FigureToolbar>
      {scene ? (
        <TreeStage
          tree={scene.tree}
          scene={scene}
          viewport={viewport}
          selected={fresh ? selected : undefined}
          leaves={fresh ? leaves : undefined}
          current={fresh ? current : undefined}
          onSelect={(node) => fresh && select(node)}
          onToggle={toggle}
        />
      ) : (
        <>
          <Pending error={error} />
          <Scroller viewport={viewport} label="Space for the tree" height={0} />
        </>
      )}
      {fresh && leaves.length > 0 && (
        <CladeBar
          tree={tree}
          leaves={leaves}
          clade={selected}
          onNewInput={onNewInput}
          onClear={() => select(undefined)}
        >
          {!!selected && (
            <Button onClick={() => placeRoot(describeRoot(arranged, selected))}>Root here</Button>
          )}
          {!!selected && leaves.length > 1 && (
            <Button onClick={() => toggle(selected)}>
              {collapsed.includes(selected) ? 'Expand' : 'Collapse'}
            </Button>
          )}
        </CladeBar>
      )}
      <div className="toolbar">
        {key && <Key drawing={key} />}
        <span className="spacer" />
        {value.nodes.some(({ length }) => length) && (
          <Checkbox
            label="Lengths"
            checked={!settings.cladogram}
            onChange={(on) => onChange({ cladogram: !on })}
          />
        )}
        {value.nodes.some((node) => node.support !== undefined) && (
          <Checkbox
            label="Supports"
            checked={!settings.nosupport}
            onChange={(on) => onChange({ nosupport: !on })}
          />
        )}
      </div>
    </div>
  );
}
