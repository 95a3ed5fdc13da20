import { STYLES } from '../../figures/structure/scene';
import { defineTool } from '../tool';
import { width } from './options';

export const view3d = defineTool({
  name: 'view3d',
  aliases: ['jmol'],
  summary: 'Show structures in 3D, coloured by chain or by any track',
  description:
    'Draws structures with 3Dmol: proteins, nucleic acids and ligands, without hydrogens. Helices and strands are those of dssp. In the page, a selection is shared with the sequences beside the picture. The command line prints one HTML page that needs no network. A sequence is shown as its closest known structure. It moves nothing: to superpose structures, run structalign | fit first. Of an alignment it shows the rows that have coordinates or name a chain, which can also be coloured by conservation. This is not Jmol. The data passes on unchanged.',
  takes: ['structures', 'alignment'],
  gives: 'same',
  options: {
    style: {
      type: 'choice',
      label: 'Style',
      choices: STYLES,
      default: 'cartoon',
      help: 'A chain that has only CA atoms is a trace in place of a cartoon.',
    },
    color: {
      type: 'text',
      label: 'Colour by',
      aliases: ['colour'],
      help: 'A track such as pdbgeo.rsa; or structure, chain, position, ss or bfactor. By default the first of structure, chain and position that tells anything apart.',
    },
    model: {
      type: 'integer',
      label: 'Model',
      default: 1,
      min: 0,
      help: 'Which model of an NMR ensemble to show. 0 shows them all.',
    },
    water: { type: 'flag', label: 'Show water', help: 'Water is left out otherwise.' },
    width: { ...width, advanced: true, help: 'Of an SVG, in millimetres.' },
    format: {
      type: 'choice',
      label: 'File format',
      choices: ['html', 'svg'],
      default: 'html',
      help: 'What the command line prints and a download holds: a page in which the structure turns, or a flat SVG picture of the main chain. The viewer saves PNG too.',
    },
  },
  citations: [
    'Rego N, Koes D (2015) 3Dmol.js: molecular visualization with WebGL. Bioinformatics 31:1322–1324.',
  ],
  example: 'view3d -color ss',
  exampleInput: '1ubiA',
  load: async () => (await import('./runView3d')).runView3d,
});
