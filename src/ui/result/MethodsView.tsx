import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { printMethods, type Methods } from '../../history/methodsText';
import type { CommandFile, Repetition } from '../../history/repetition';
import { Button } from '../controls/Button';
import { CopyButton } from '../controls/CopyButton';
import { Pending } from '../controls/Notice';
import { inBackground } from '../runner/background';
import { saveFile } from '../saveFile';
import { tellFailure } from '../state/toasts';

function Paragraph({ methods }: { methods: Methods }): ReactNode {
  return (
    <section className="stack" aria-label="Methods paragraph">
      <div className="toolbar">
        <h3 className="spacer">For a paper</h3>
        <CopyButton text={printMethods(methods)} />
      </div>
      <p>{methods.paragraph}</p>
      <ol className="small muted">
        {methods.references.map((reference) => (
          <li key={reference}>{reference}</li>
        ))}
      </ol>
    </section>
  );
}

function save(file: CommandFile): void {
  inBackground('commandFile', file).then((made) => saveFile(made.name, made), tellFailure);
}

function Command({ command, files, remarks }: Repetition): ReactNode {
  return (
    <section className="stack" aria-label="Command line">
      <div className="toolbar">
        <h3 className="spacer">On the command line</h3>
        {files.map((file) => (
          <Button key={file.name} icon={Download} onClick={() => save(file)}>
            Save {file.name}
          </Button>
        ))}
        <CopyButton text={command} />
      </div>
      <pre className="specimen">{command}</pre>
      <p className="small muted">
        Run it in sh, bash or zsh, in the folder that has its files. {remarks.join(' ')}
      </p>
    </section>
  );
}

/** How an output was made, from its first input on: in words, and as a command. */
export function MethodsView({ label }: { label: string }): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: ['history', 'methods', label],
    queryFn: () =>
      Promise.all([inBackground('composeMethods', [label]), inBackground('findRepetition', label)]),
  });
  if (error || !data) return <Pending error={error} onRetry={refetch} />;
  return (
    <div className="stack methods">
      <Paragraph methods={data[0]} />
      <Command {...data[1]} />
    </div>
  );
}
