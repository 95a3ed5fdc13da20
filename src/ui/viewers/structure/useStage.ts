import { GLViewer } from '3dmol/build/3Dmol.es6-min.js';
import { useCallback, useState, type RefCallback } from 'react';
import { openStage, type Stage } from '../../../core/figures/structure/stage';

interface Housed {
  host: HTMLElement;
  stage: Stage;
}

/** A 3Dmol viewer listens to the window for good, so those that are done with are used again. */
const spare: Housed[] = [];

function house(element: HTMLElement): Housed | undefined {
  const used = spare.pop();
  const host = element.appendChild(used?.host ?? document.createElement('div'));
  host.className = 'structure-host';
  try {
    return used ?? { host, stage: openStage({ GLViewer }, host) };
  } catch {
    host.remove();
    return undefined;
  }
}

export interface Staging {
  attach: RefCallback<HTMLElement>;
  stage?: Stage;
  /** The browser has no WebGL. */
  failed: boolean;
}

export function useStage(): Staging {
  const [{ stage, failed }, set] = useState<Omit<Staging, 'attach'>>({ failed: false });
  const attach = useCallback((element: HTMLElement | null) => {
    const housed = element ? house(element) : undefined;
    set({ stage: housed?.stage, failed: !housed });
    return () => {
      if (!housed) return;
      housed.stage.clear();
      // Out of the document it would have no size, which WebGL complains of.
      document.body.append(housed.host);
      spare.push(housed);
    };
  }, []);
  return { attach, stage, failed };
}
