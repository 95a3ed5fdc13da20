import './structure.css';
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
  listColourings,
  colourScene,
  defaultColouring,
} from '../../../core/figures/structure/colouring';
import type { StructureSettings } from '../../../core/figures/structure/figure';
import { STAGE_HINT, STYLES, type Scene } from '../../../core/figures/structure/scene';
import { sequencesData } from '../../../core/model/data';
import { count, list } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { Select } from '../../controls/Select';
import { Key } from '../canvas/DrawingView';
import { toChoice, PictureMenu } from '../export/ExportMenu';
import { PAGE_WIDTHS, pageVariants } from '../export/variants';
import { onHeld } from '../onHeld';
import { Pending, Readout, SelectionBar, Toolbar } from '../parts';
import { settingsFor } from '../settings';
import { useTask } from '../useTask';
import type { ViewerProps } from '../viewer';
import { ChoiceControls } from './ChoiceControls';
import { LinkedSequences } from './LinkedSequences';
import { photograph } from './photograph';
import {
  describeSceneResidue,
  describeSite,
  NOTHING,
  residuesAt,
  segmentsAt,
  selecting,
  indexSites,
} from './sites';
import { StageView } from './StageView';
import { useStage } from './useStage';

const LEGEND_ROOM = 520;

type Props = ViewerProps<Spatial['kind']>;

interface SceneProps extends Props {
  scene: Scene;
  choice: Choice;
  /** The controls of the choice. */
  children: ReactNode;
}

function SceneViewer({
  value,
  presentation,
  label,
  onNewInput,
  scene,
  choice,
  children,
}: SceneProps): ReactNode {
  const asked = settingsFor<StructureSettings>('structure', presentation);
  const [style, setStyle] = useState(asked.style ?? 'cartoon');
  const [wanted, setColor] = useState(asked.color);
  const [chosen, select] = useState({ ...NOTHING, in: choice.structure });
  const [pointed, point] = useState<{ site?: number; text?: string }>({});
  const staging = useStage();
  const { stage } = staging;

  const sites = useMemo(() => indexSites(scene), [scene]);
  const colourings = useMemo(() => listColourings(scene), [scene]);
  const color = colourings.find((each) => each.value === wanted)?.value ?? defaultColouring(scene);
  const colouring = useMemo(() => colourScene(scene, color), [scene, color]);
  const legend = useMemo(() => colouring.legend(LEGEND_ROOM), [colouring]);
  // Another structure has other sites; another model has the same.
  const selection = chosen.in === choice.structure ? chosen : NOTHING;
  const onSelect = (next: typeof NOTHING): void => select({ ...next, in: choice.structure });
  const marked = useDeferredValue(
    useMemo(
      () => ({ scene, residues: residuesAt(sites, selection.sites) }),
      [scene, sites, selection],
    ),
  );
  const closeIn = (): void => stage?.frame(residuesAt(sites, selection.sites));

  const proteins = chosenStructures(value, choice).flatMap((structure) => structure.proteins);
  const segments = segmentsAt(sites, proteins, selection.sites);
  const settings = { ...asked, ...choice, color };
  const pictures = [
    ...pageVariants({ figure: 'structure', data: value, settings }).map(({ detail, source }) => ({
      ...toChoice({
        detail: `main chain, ${detail}`,
        source: () => ({ ...source(), settings: { ...source().settings, turn: stage?.turn() } }),
      }),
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
          <Select label="Style" hideLabel value={style} options={STYLES} onChange={setStyle} />
        )}
        <Select label="Colour by" value={color} options={colourings} onChange={setColor} />
        {children}
        {stage && <Button icon={Focus} title="Show the whole" onClick={() => stage.frame()} />}
      </Toolbar>
      <div className="structure-panes">
        <StageView
          staging={staging}
          scene={scene}
          style={style}
          colours={colouring.colours}
          marked={marked.scene === scene ? marked.residues : NO_RESIDUES}
          onPoint={(residue = -1) =>
            point(
              residue < 0
                ? {}
                : { site: sites.ofResidue[residue], text: describeSceneResidue(sites, residue) },
            )
          }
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
            onPoint={(site) =>
              point(site === undefined ? {} : { site, text: describeSite(sites, site) })
            }
            onEnter={closeIn}
          />
        )}
      </div>
      <Key drawing={legend} />
      <Readout
        hint={`${stage ? `${STAGE_HINT} ` : ''}Click a residue or drag over letters to select.`}
      >
        {pointed.text ??
          (selection.cursor === undefined ? undefined : describeSite(sites, selection.cursor))}
      </Readout>
      {segments.length > 0 && (
        <SelectionBar
          summary={`${count(selection.sites.size, 'residue')}: ${list(
            segments.map(({ id }) => id),
            'and',
            3,
          )}`}
          onNewInput={() => onNewInput(sequencesData(segments))}
          onClear={() => onSelect(NOTHING)}
        >
          {stage && <Button onClick={closeIn}>Zoom to it</Button>}
        </SelectionBar>
      )}
    </div>
  );
}

const NO_RESIDUES: readonly number[] = [];

export function StructureViewer(props: Props): ReactNode {
  const { value, presentation } = props;
  const structures = useMemo(() => structuresIn(value), [value]);
  const [choice, choose] = useState((): Choice => {
    const { style, model, water, structure } = settingsFor<StructureSettings>(
      'structure',
      presentation,
    );
    // Structures that are not superposed say most one at a time, unless view3d asked for them all.
    return { model, water, structure: structure ?? (!style && describeFrames(structures) ? 1 : 0) };
  });
  const { latest, error } = useTask(
    useCallback(
      async () => ({ choice, scene: await onHeld('composeScene', value, choice) }),
      [value, choice],
    ),
  );
  const controls = <ChoiceControls structures={structures} choice={choice} onChange={choose} />;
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
        <p className="muted">These residues have no coordinates. Sequences lists them.</p>
      ) : (
        <Pending error={error} />
      )}
    </div>
  );
}
