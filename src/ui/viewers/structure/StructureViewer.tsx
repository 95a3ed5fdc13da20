import { Focus } from 'lucide-react';
import { useCallback, useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import {
  chosenStructures,
  describeFrames,
  structuresIn,
  type Choice,
  type Spatial,
} from '../../../core/figures/structure/choose';
import {
  chooseColouring,
  colourScene,
  listColourings,
} from '../../../core/figures/structure/colouring';
import { STAGE_HINT, STYLES, type Scene } from '../../../core/figures/structure/scene';
import { Button } from '../../controls/Button';
import { Pending } from '../../controls/Notice';
import { Select } from '../../controls/Select';
import { Key } from '../canvas/DrawingView';
import { PictureMenu, toChoice } from '../export/ExportMenu';
import { PAGE_WIDTHS, pageVariants } from '../export/variants';
import { onHeld } from '../onHeld';
import { Readout, Toolbar } from '../parts';
import { RecordsBar } from '../sequences/RecordsBar';
import { useLocalSelection } from '../useLocalSelection';
import { useTask } from '../useTask';
import type { ViewerProps } from '../viewer';
import { ChoiceControls } from './ChoiceControls';
import { LinkedSequences } from './LinkedSequences';
import { photograph } from './photograph';
import {
  describeSceneResidue,
  describeSite,
  indexSites,
  residuesAt,
  selecting,
  selectionToSites,
  sitesToSelection,
} from './sites';
import { StageView } from './StageView';
import './structure.css';
import { useStage } from './useStage';

const LEGEND_ROOM = 520;

type Props = ViewerProps<Spatial['kind'], 'structure'>;

interface SceneProps extends Props {
  scene: Scene;
  choice: Choice;
  /** The controls of the choice. */
  children: ReactNode;
}

function SceneViewer({ scene, choice, children, ...props }: SceneProps): ReactNode {
  const { value, onChange, label } = props;
  const { style, color: wanted, turn } = props.settings;
  const [pointed, point] = useState<{ site?: number; residue?: number }>({});
  const staging = useStage();
  const { stage } = staging;

  const sites = useMemo(() => indexSites(scene), [scene]);
  const colourings = useMemo(() => listColourings(scene), [scene]);
  const color = useMemo(() => chooseColouring(scene, wanted), [scene, wanted]);
  const colouring = useMemo(() => colourScene(scene, color), [scene, color]);
  const legend = useMemo(() => colouring.legend(LEGEND_ROOM), [colouring]);
  const [selection, onSelect] = useLocalSelection(
    props,
    useCallback((shared) => selectionToSites(sites, shared), [sites]),
    (picked) => sitesToSelection(sites, picked),
  );
  const marked = useDeferredValue(
    useMemo(
      () => ({ scene, residues: residuesAt(sites, selection.sites) }),
      [scene, sites, selection],
    ),
  );
  const closeIn = (): void => stage?.frame(residuesAt(sites, selection.sites));

  function saveTurn(): void {
    const parts = stage?.turn() ?? [];
    const now = parts.map((part) => +part.toFixed(5)).join();
    if (now && now !== (turn || '0,0,0,1')) onChange({ turn: now });
  }

  function readout(): string | undefined {
    const { residue = -1, site = selection.cursor } = pointed;
    if (residue >= 0) return describeSceneResidue(sites, residue);
    return site === undefined ? undefined : describeSite(sites, site);
  }

  const proteins = useMemo(
    () => chosenStructures(value, choice).flatMap((structure) => structure.proteins),
    [value, choice],
  );
  const settings = { ...props.settings, ...choice };
  const pictures = [
    ...pageVariants({ figure: 'structure', data: value, settings }).map(({ detail, source }) => ({
      ...toChoice({ detail: `main chain, ${detail}`, source }),
      only: stage && ('svg' as const),
    })),
    ...(stage ? PAGE_WIDTHS : []).map((width) => ({
      detail: `as shown, ${width} mm wide`,
      only: 'png' as const,
      make: () => photograph(stage!, colouring, width),
    })),
  ];
  return (
    <div className="viewer structure-viewer">
      <Toolbar end={<PictureMenu name={`${label}-structure`} choices={pictures} />}>
        {stage && (
          <Select
            label="Style"
            hideLabel
            value={style}
            options={STYLES}
            onChange={(style) => onChange({ style })}
          />
        )}
        <Select
          label="Colour by"
          value={color}
          options={colourings}
          onChange={(color) => onChange({ color })}
        />
        {children}
        {stage && (
          <Button
            icon={Focus}
            title="Show the whole structure"
            onClick={() => {
              stage.frame();
              saveTurn();
            }}
          />
        )}
      </Toolbar>
      <div className="structure-panes">
        <StageView
          staging={staging}
          scene={scene}
          style={style}
          turn={turn}
          onTurn={saveTurn}
          colours={colouring.colours}
          marked={marked.scene === scene ? marked.residues : NO_RESIDUES}
          onPoint={(residue = -1) => point({ site: sites.ofResidue[residue], residue })}
          onPick={(residue, event) => {
            if (sites.ofResidue[residue] >= 0)
              onSelect(selecting(selection, sites.ofResidue[residue], event));
          }}
        />
        {scene.sequences.length > 0 && (
          <LinkedSequences
            sites={sites}
            colours={colouring.colours}
            selection={selection}
            pointed={(pointed.site ?? -1) >= 0 ? pointed.site : undefined}
            onSelect={onSelect}
            onPoint={(site) => point({ site })}
            onEnter={closeIn}
          />
        )}
      </div>
      <Key drawing={legend} />
      <Readout
        hint={`${stage ? `${STAGE_HINT} ` : ''}Click a residue or drag over letters to select.`}
      >
        {readout()}
      </Readout>
      <RecordsBar {...props} sequences={proteins}>
        {stage && <Button onClick={closeIn}>Zoom to it</Button>}
      </RecordsBar>
    </div>
  );
}

const NO_RESIDUES: readonly number[] = [];

export function StructureViewer(props: Props): ReactNode {
  const { value, presentation, settings, onChange } = props;
  const { model, water } = settings;
  const structures = useMemo(() => structuresIn(value), [value]);
  // Structures that are not superposed are clearest one at a time, unless view3d asked for them all.
  const asked = presentation?.type === 'figure' && presentation.figure === 'structure';
  const { structure: wanted = !asked && describeFrames(structures) ? 1 : 0 } = settings;
  const structure = wanted <= structures.length ? wanted : 0;
  const choice = useMemo(() => ({ model, water, structure }), [model, water, structure]);
  const { latest, error } = useTask(
    useCallback(
      async () => ({ choice, scene: await onHeld('composeScene', value, choice) }),
      [value, choice],
    ),
  );
  const controls = <ChoiceControls structures={structures} choice={choice} onChange={onChange} />;
  if (latest?.scene.residues.length) {
    return (
      <SceneViewer {...props} {...latest}>
        {controls}
      </SceneViewer>
    );
  }
  return (
    <div className="viewer">
      <Toolbar>{controls}</Toolbar>
      {latest ? (
        <p className="muted">
          These residues have no coordinates. The Sequences viewer lists them.
        </p>
      ) : (
        <Pending error={error} />
      )}
    </div>
  );
}
