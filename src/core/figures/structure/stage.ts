/**
 * Draws a scene with 3Dmol, for the viewer and for a saved page alike. A saved page holds the text
 * of `openStage` itself, so the function may use nothing from outside its own body but types. The
 * core only ever prints it: what it needs of a browser comes in through its parameters.
 */
import type * as Library from '3dmol';
import type { Scene, Style } from './scene';

export interface Look {
  style: Style;
  /** One for each residue. */
  colours: readonly string[];
}

/** Residues go by their index in the scene. */
export interface Listener {
  onPoint(residue?: number): void;
  onPick?(residue: number, event: MouseEvent): void;
}

export interface Stage {
  /** A new scene keeps the view; `frame` sets one. */
  show(scene: Scene, look: Look, listener: Listener): void;
  mark(residues: readonly number[], colour: string): void;
  /** Fills the view with some residues or, given none, with all of them, turned by `rotation`. */
  frame(residues?: readonly number[], rotation?: readonly number[]): void;
  setPaper(colour: string): void;
  /** Says whether it took the key. */
  press(event: { key: string; shiftKey: boolean }): boolean;
  /** The rotation of the view, as a quaternion. */
  turn(): number[];
  /** Its width over its height. */
  aspect(): number;
  /** Hands over the view, at least so many pixels wide and on white. */
  photograph(width: number, use: (canvas: HTMLCanvasElement) => void): void;
  clear(): void;
}

/** It throws where the browser has no WebGL. */
export function openStage(library: Pick<typeof Library, 'GLViewer'>, element: HTMLElement): Stage {
  // 3Dmol's camera: its place on the z axis, and the tangent of half its field of view.
  const [CAMERA, OPENING] = [150, Math.tan(Math.PI / 18)];
  // 3Dmol draws off the screen, except in a grid. Some WebKits have WebGL only on the screen.
  const offscreen = new OffscreenCanvas(1, 1).getContext('webgl2');
  const grid = offscreen ? {} : { rows: 1, cols: 1, row: 0, col: 0 };
  const viewer = new library.GLViewer(element, { hoverDuration: 40, antialias: true, ...grid });
  viewer.setViewStyle({ style: 'outline', width: 0.03, color: '#202624' });
  let shown: (Look & { scene: Scene; listener: Listener }) | undefined;
  let marks: Library.GLModel | undefined;
  let paper = '#ffffff';

  // Until the stage has the focus, the wheel scrolls the page.
  const hasFocus = (): boolean => !!element.closest(':focus');
  element.addEventListener('wheel', (event) => hasFocus() || event.stopPropagation(), true);
  element.addEventListener('pointerdown', () =>
    element.closest<HTMLElement>('[tabindex]')?.focus({ preventScroll: true }),
  );
  element.addEventListener('pointerleave', () => shown?.listener.onPoint());

  /** The atoms of some residues, each with the style that `getStyle` gives, or else left out. */
  function styleAtoms(
    { atoms, residues }: Scene,
    which: Iterable<number>,
    getStyle: (residue: number, atom: number, bonded: boolean) => Library.AtomSpec | undefined,
  ): Library.AtomSpec[] {
    const bonded = new Uint8Array(atoms.names.length);
    for (const atom of atoms.bonds) bonded[atom] = 1;
    const made = new Map<number, Library.AtomSpec & { bonds: number[] }>();
    for (const residue of which) {
      for (let atom = residues[residue].from; atom < residues[residue].to; atom++) {
        const own = getStyle(residue, atom, !!bonded[atom]);
        if (!own) continue;
        const [x, y, z] = atoms.xyz.slice(3 * atom, 3 * atom + 3);
        const elem = atoms.elements[atom].replace(/(?<=.)./, (second) => second.toLowerCase());
        made.set(atom, { x, y, z, elem, atom: atoms.names[atom], index: atom, bonds: [], ...own });
      }
    }
    for (let k = 0; k < atoms.bonds.length; k += 2) {
      const [a, b] = [atoms.bonds[k], atoms.bonds[k + 1]];
      if (!made.has(a) || !made.has(b)) continue;
      made.get(a)?.bonds.push(b);
      made.get(b)?.bonds.push(a);
    }
    return [...made.values()];
  }

  /** 3Dmol joins residues of one `reschain` with successive numbers, and dashes across the rest. */
  function numbering({ residues, atoms }: Scene): Library.AtomSpec[] {
    let [resi, reschain] = [0, 0];
    return residues.map(({ chain, linked, type, ss, from, to }, i) => {
      // The first nucleotide of a strand has no phosphate to link the next one to.
      const joined = linked || (type === 'nucleotide' && residues[i - 1]?.guide === -1);
      [resi, reschain] = joined ? [resi + 1, reschain] : [resi + 4, reschain + 1];
      const purine = atoms.names.slice(from, to).includes('N9');
      const resn = type !== 'nucleotide' ? 'UNK' : purine ? 'A' : 'C';
      const form = { H: 'h', E: 's', C: 'c' }[ss];
      return { chain: `c${chain}`, resi, reschain, resn, ss: form };
    });
  }

  function styleIn(
    scene: Scene,
    { style, colours }: Look,
    i: number,
    atom: number,
    bonded: boolean,
  ): Library.AtomStyleSpec | undefined {
    const { type, chain, guide, to } = scene.residues[i];
    const { names, elements } = scene.atoms;
    const { sparse } = scene.chains[chain];
    const color = colours[i];
    const small = type === 'ligand' || type === 'water';
    // Carbon takes the residue's colour; the other elements keep their own.
    const own = elements[atom] === 'C' ? { color } : {};
    if (style === 'spheres' && type !== 'water')
      return { sphere: small ? own : { color, radius: sparse ? 2.4 : undefined } };
    if (small || style === 'sticks') {
      return bonded
        ? { stick: { ...own, radius: 0.22 } }
        : { sphere: { ...own, radius: type === 'water' ? 0.35 : 0.8 } };
    }
    if (style === 'trace' || sparse) {
      return atom === guide ? { cartoon: { color, style: 'trace', thickness: 0.35 } } : undefined;
    }
    // A ribbon is laid from CA towards O. Without both, its colours would slip by a residue.
    const laid =
      type === 'nucleotide' ||
      ((atom === guide || names[atom] === 'O') &&
        guide >= 0 &&
        names.slice(guide, to).includes('O'));
    return laid ? { cartoon: { color, arrows: true, gapcutoff: 100 } } : undefined;
  }

  function frame(residues?: readonly number[], rotation: readonly number[] = [0, 0, 0, 1]): void {
    if (!shown) return;
    const { scene } = shown;
    const [low, high] = [Infinity, -Infinity].map((far) => [far, far, far]);
    for (const residue of residues ?? scene.residues.keys()) {
      const { from, to } = scene.residues[residue];
      for (let i = 3 * from; i < 3 * to; i++) {
        low[i % 3] = Math.min(low[i % 3], scene.atoms.xyz[i]);
        high[i % 3] = Math.max(high[i % 3], scene.atoms.xyz[i]);
      }
    }
    if (low[0] > high[0]) return;
    const half = low.map((end, axis) => (high[axis] - end) / 2 + 1);
    const radius = Math.hypot(...half);
    // The box of the atoms only fits the view as long as it is not turned.
    const room =
      residues || rotation[3] < 1
        ? (residues ? radius + 6 : Math.max(...half) * 1.1) / Math.min(1, aspect())
        : Math.max(half[0] / aspect(), half[1], 6) * 1.06;
    const distance = room / OPENING + (residues ? 0 : half[2] / 2);
    // What lies in front of a part is cut away, or it would hide the part.
    viewer.setSlab(residues ? -radius - 6 : -2 * radius, residues ? radius + 60 : 3 * radius);
    const middle = low.map((end, axis) => -(end + high[axis]) / 2);
    viewer.setView([...middle, CAMERA - distance, ...(residues ? turn() : rotation)]);
  }

  function aspect(): number {
    return element.clientWidth / element.clientHeight || 1;
  }

  function turn(): number[] {
    return (viewer.getView() as number[]).slice(4, 8);
  }

  return {
    frame,
    turn,
    aspect,
    show(scene, look, listener) {
      shown = { ...look, scene, listener };
      marks = undefined;
      viewer.removeAllModels();
      const numbered = numbering(scene);
      const pointing = {
        clickable: true,
        hoverable: true,
        callback: ({ serial }: { serial: number }, _: unknown, event?: MouseEvent) =>
          listener.onPick?.(serial, event as MouseEvent),
        hover_callback: ({ serial }: { serial: number }) => listener.onPoint(serial),
        unhover_callback: () => listener.onPoint(),
      } as Library.AtomSpec;
      const atoms = styleAtoms(scene, scene.residues.keys(), (i, atom, bonded) => {
        const style = styleIn(scene, look, i, atom, bonded);
        const hetflag = scene.residues[i].type === 'ligand' || scene.residues[i].type === 'water';
        // 3Dmol gives an atom this when it draws it, but a stick needs it at both ends.
        const intersectionShape = { sphere: [], cylinder: [], line: [], triangle: [] };
        return (
          style && { ...numbered[i], ...pointing, intersectionShape, serial: i, hetflag, style }
        );
      });
      // Fewer facets to a residue keep a large structure quick.
      const cartoonQuality =
        scene.residues.length > 10_000 ? 2 : scene.residues.length > 2000 ? 5 : 10;
      viewer.addModel(undefined, '', { cartoonQuality }).addAtoms(atoms);
      viewer.render();
    },
    mark(residues, color) {
      if (!shown || (!marks && !residues.length)) return;
      const { scene, style } = shown;
      if (marks) viewer.removeModel(marks);
      marks = residues.length ? viewer.addModel() : undefined;
      marks?.addAtoms(
        styleAtoms(scene, residues, (i, atom) => {
          const { guide, chain } = scene.residues[i];
          const radius = scene.chains[chain].sparse ? 2.5 : 1.9;
          if (style === 'spheres') return { style: { sphere: { color, radius } } };
          const stick = { radius: 0.28, ...(scene.atoms.elements[atom] === 'C' && { color }) };
          return { style: atom === guide ? { stick, sphere: { color, radius: 0.7 } } : { stick } };
        }),
      );
      viewer.render();
    },
    setPaper(colour) {
      if (colour !== paper) viewer.setBackgroundColor((paper = colour), 1);
    },
    press({ key, shiftKey }) {
      const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[
        key
      ];
      if (step && shiftKey) viewer.translateScene(24 * step[0], 24 * step[1]);
      else if (step) viewer.rotate(10 * (step[0] + step[1]), step[0] ? 'vy' : 'vx');
      else if (key === '+' || key === '=') viewer.zoom(1.25);
      else if (key === '-') viewer.zoom(0.8);
      else if (key === 'Home') frame();
      else return false;
      return true;
    },
    photograph(width, use) {
      const canvas = viewer.getCanvas();
      const times = width / canvas.width;
      const { clientWidth, clientHeight } = element;
      Object.assign(element.style, {
        width: `${Math.ceil(clientWidth * times)}px`,
        height: `${Math.ceil(clientHeight * times)}px`,
      });
      try {
        viewer.setBackgroundColor('#ffffff', 1);
        viewer.resize();
        use(canvas);
      } finally {
        Object.assign(element.style, { width: '', height: '' });
        viewer.resize();
        viewer.setBackgroundColor(paper, 1);
      }
    },
    clear() {
      shown = marks = undefined;
      viewer.removeAllModels();
    },
  };
}
