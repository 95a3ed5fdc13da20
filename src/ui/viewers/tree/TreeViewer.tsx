import { ListTree } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { colourTree, leafPropertyNames } from '../../../core/figures/tree/colouring';
import { treeKey, type TreeSettings } from '../../../core/figures/tree/figure';
import { ladderize } from '../../../core/methods/phylogeny/arrange';
import { midpointRoot } from '../../../core/methods/phylogeny/root';
import type { Tree } from '../../../core/model/tree';
import { Checkbox } from '../../controls/Checkbox';
import { Menu } from '../../controls/Menu';
import { Select } from '../../controls/Select';
import { Key } from '../canvas/DrawingView';
import { Scroller } from '../canvas/Scroller';
import { useViewport } from '../canvas/viewport';
import { ExportMenu } from '../export/ExportMenu';
import { pageVariants } from '../export/variants';
import { onHeld } from '../onHeld';
import { Find, Pending, Toolbar, Zoom } from '../parts';
import { settingsFor } from '../settings';
import { useSearch } from '../useSearch';
import type { ViewerProps } from '../viewer';
import { CladeBar } from './CladeBar';
import { rearrange, toggleCollapsed, type Arranged } from './edits';
import { TreeStage } from './TreeStage';
import { usePlacedTree } from './usePlacedTree';

const LAYOUT_OPTIONS = [
  { value: 'rectangular', title: 'Rectangular' },
  { value: 'circular', title: 'Circular' },
  { value: 'unrooted', title: 'Unrooted' },
] as const;

export function TreeViewer({
  value,
  presentation,
  label,
  onNewInput,
}: ViewerProps<'tree'>): ReactNode {
  const asked = settingsFor<TreeSettings>('tree', presentation);
  const [arranged, arrange] = useState<Arranged>({ tree: value, collapsed: new Set() });
  const [layoutName, setLayoutName] = useState(asked.layout ?? 'rectangular');
  const [color, setColor] = useState(asked.color ?? '');
  const [lengths, setLengths] = useState(!asked.cladogram);
  const [supports, setSupports] = useState(true);
  const [chosenZoom, setZoom] = useState<number>();
  const viewport = useViewport();
  const { tree, collapsed, selected } = arranged;

  const properties = useMemo(() => leafPropertyNames(value), [value]);
  const support = supports ? Number(asked.support ?? 0) : undefined;
  const wanted = { layout: layoutName, cladogram: !lengths, support };
  const { placed, error, zoom, levels } = usePlacedTree(
    arranged,
    { ...wanted, zoom: chosenZoom },
    viewport,
  );
  const { matches, current, field } = useSearch(
    useCallback((query) => onHeld('findNodes', tree, collapsed, query), [tree, collapsed]),
  );
  // An edit renumbers the nodes, so until it is laid out none can be picked or marked.
  const fresh = placed?.tree === tree;
  const drawn = placed?.tree;
  const colouring = useMemo(
    () => (drawn && color ? colourTree(drawn, color) : undefined),
    [drawn, color],
  );
  const scene = useMemo(
    () => placed && { ...placed, colouring, found: new Set(fresh ? matches : []) },
    [placed, colouring, fresh, matches],
  );
  const { width } = viewport.view;
  const key = useMemo(() => scene && treeKey(scene, width), [scene, width]);

  const change = (edit: (tree: Tree) => Tree) => () => arrange(rearrange(arranged, edit));
  const actions = [
    {
      title: 'Ladderize, small clades first',
      onSelect: change((each) => ladderize(each, 'smallest')),
    },
    {
      title: 'Ladderize, large clades first',
      onSelect: change((each) => ladderize(each, 'largest')),
    },
    { title: 'Root at the midpoint', onSelect: change(midpointRoot) },
    { title: 'Expand all', onSelect: () => arrange({ ...arranged, collapsed: new Set() }) },
    {
      title: 'Back to the original',
      onSelect: () => arrange({ tree: value, collapsed: new Set() }),
    },
    { title: 'Use this tree as input', onSelect: () => onNewInput(tree) },
  ];
  const settings = { ...asked, ...wanted, color, collapsed: [...collapsed] };
  return (
    <div className="viewer">
      <Toolbar
        end={
          <>
            <Find label="Find a leaf" {...field} />
            <ExportMenu
              name={`${label}-tree`}
              variants={pageVariants({ figure: 'tree', data: tree, settings })}
            />
          </>
        }
      >
        <Select
          label="Layout"
          hideLabel
          value={layoutName}
          options={LAYOUT_OPTIONS}
          onChange={(name) => {
            setLayoutName(name);
            setZoom(undefined);
          }}
        />
        <Zoom level={zoom} levels={levels} onChange={setZoom} />
        <Menu icon={ListTree} items={actions}>
          Arrange
        </Menu>
        {properties.length > 0 && (
          <Select
            label="Colour by"
            value={color}
            options={[{ value: '', title: 'nothing' }, ...properties]}
            onChange={setColor}
          />
        )}
      </Toolbar>
      {scene ? (
        <TreeStage
          tree={scene.tree}
          scene={scene}
          viewport={viewport}
          selected={fresh ? selected : undefined}
          current={fresh ? current : undefined}
          onSelect={(node) => fresh && arrange({ ...arranged, selected: node })}
          onToggle={(node) => arrange(toggleCollapsed(arranged, node))}
        />
      ) : (
        <>
          <Pending error={error} />
          <Scroller viewport={viewport} label="Room for the tree" height={0} />
        </>
      )}
      {fresh && (
        <CladeBar
          arranged={arranged}
          shape={placed.shape}
          onChange={arrange}
          onNewInput={onNewInput}
        />
      )}
      <div className="toolbar">
        {key && <Key drawing={key} />}
        <span className="spacer" />
        {value.nodes.some(({ length }) => length) && (
          <Checkbox checked={lengths} onChange={setLengths}>
            Lengths
          </Checkbox>
        )}
        {value.nodes.some((node) => node.support !== undefined) && (
          <Checkbox checked={supports} onChange={setSupports}>
            Supports
          </Checkbox>
        )}
      </div>
    </div>
  );
}
