import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog } from '../controls/Dialog';
import { ErrorNotice } from '../controls/Notice';
import { MacroText } from '../editor/MacroText';
import { saveFile } from '../saveFile';
import { useSavedMacros } from '../state/history';

const FILE = 'macro.cwl';

export function CwlDialog({ text, onClose }: { text: string; onClose: () => void }): ReactNode {
  const saved = useSavedMacros();
  const { data: workflow, error } = useQuery({
    queryKey: ['cwl', text, saved],
    queryFn: async () => (await import('../../core/macro/cwl/export')).exportCwl(text, { saved }),
    gcTime: 0,
  });
  const save = (): void => saveFile(FILE, workflow ?? '', 'application/cwl');
  const submit = { children: `Save ${FILE}`, icon: Download, disabled: !workflow };
  return (
    <Dialog title="Export as a CWL workflow" submit={submit} onSubmit={save} onClose={onClose}>
      <MacroText text={text} />
      <p className="muted">
        A workflow in the Common Workflow Language runs this macro on a cluster, and spreads the
        work over its nodes where it can. It needs the <code>patina</code> command there. It holds
        none of your data, so give it the input as a file, and also any row of the history that an
        option names.
      </p>
      <pre className="specimen">cwltool {FILE} --input FILE</pre>
      <ErrorNotice error={error} />
    </Dialog>
  );
}
