/** The ATOM and HETATM lines of a PDB file. */
import { InputError } from '../../model/errors';
import { quote } from '../text';
import { inferElement, isKnown, isStandard } from './residueNames';
import { numberAt, wordReader } from './scan';
import { Site, Sites, type Run } from './sites';

const DECIMAL = String.raw`-?\d+\.\d+`;
const SHORT_DECIMAL = String.raw`-?\d+\.\d\d(?=\d{3}\.)|${DECIMAL}`;

/** A line whose spaces a web page has collapsed. Fields that filled their columns have none between. */
const COLLAPSED = new RegExp(
  String.raw`^(?:ATOM|HETATM)\s*\d+\s+(?:(\S{1,4})\s+(\w{1,4})|(\S{3,4})([A-Z]\w{3}))\s+` +
    String.raw`(?:([A-Za-z])\s*|(\d)\s+)?(-?\d+)([A-Za-z]?)\s+` +
    String.raw`(${DECIMAL})\s*(${DECIMAL})\s*(${DECIMAL})` +
    String.raw`(?:\s+(${SHORT_DECIMAL})\s*(${DECIMAL}))?(?:\s.*?)??(?:\s([A-Z][A-Za-z]?)(\d[+-])?)?\s*$`,
);

/** Well past the format's 80 columns. It keeps the pattern's backtracking short. */
const LONGEST_LINE = 200;

const [SPACE, POINT] = [32, 46];

const parseCharge = (field: string): number =>
  /^\d[+-]$/.test(field) ? Number(field[1] + field[0]) : 0;

/** Past 9999, programs go on with A000, in base 36 (the hybrid-36 convention of CCTBX). */
function residueNumber(field: string): number {
  if (/^ *-?\d+ *$/.test(field)) return Number(field);
  return /^[A-Z][A-Z\d]{3}$/.test(field) ? parseInt(field, 36) - 10 * 36 ** 3 + 10_000 : NaN;
}

type Place = Pick<Run, 'chain' | 'name' | 'number' | 'insertion'>;

export class PdbAtoms {
  readonly sites = new Sites();
  /** Chains that shared an id with an earlier one: the id of each, and the one in the file. */
  readonly renamed = new Map<string, string>();
  private readonly site = new Site();
  private readonly word: (from: number, to: number) => string;
  private readonly elements = new Map<string, string>();
  private model = 1;
  private run?: Run;
  /** Where the line that opened the run starts, if it is in columns. */
  private opened = -1;
  private segment = '';
  /** By the chain's id in the file: its present id, its last residue, and whether TER has closed it. */
  private readonly chains = new Map<string, { id: string; number: number; ended: boolean }>();
  private lastChain = '';

  constructor(private readonly text: string) {
    this.word = wordReader(text);
  }

  endChain(): void {
    const chain = this.chains.get(this.lastChain);
    if (chain) chain.ended = true;
    this.run = undefined;
  }

  /** Both MODEL and ENDMDL end a model, since files leave out either. */
  endModel(): void {
    if (this.chains.size) this.model++;
    this.chains.clear();
    this.run = undefined;
  }

  read(start: number, end: number, line: number): void {
    if (!this.readColumns(start, end) && !this.readWords(this.text.slice(start, end))) {
      throw new InputError(
        `${quote(this.text.slice(start, end))} is not a complete atom record.`,
        'An atom has its number, name, residue, chain, residue number and three coordinates. Check that the file is complete.',
        { line },
      );
    }
    this.sites.add(this.site);
  }

  private readColumns(start: number, end: number): boolean {
    const { text, site, word } = this;
    if (end - start < 54 || text.charCodeAt(start + 28) !== SPACE) return false;
    const aligned = text.charCodeAt(start + 34) === POINT && text.charCodeAt(start + 50) === POINT;
    if (!aligned && !/^( *-?\d*\.\d+ *){3}$/.test(text.slice(start + 30, start + 54))) return false;
    site.x = numberAt(text, start + 30, start + 38);
    site.y = numberAt(text, start + 38, start + 46);
    site.z = numberAt(text, start + 46, start + 54);
    if (Number.isNaN(site.x + site.y + site.z)) return false;
    const occupancy = numberAt(text, start + 54, Math.min(end, start + 60));
    site.occupancy = Number.isNaN(occupancy) ? 1 : occupancy;
    site.bFactor = numberAt(text, start + 60, Math.min(end, start + 66)) || 0;
    site.name = word(start + 12, start + 16);
    site.altLoc = word(start + 16, start + 17);
    if (!site.name) return false;
    if (!this.continuesRun(start) && !this.openColumns(start, end)) return false;
    const stated = this.statedElement(word(start + 76, Math.min(end, start + 78)));
    const flush = text.charCodeAt(start + 12) !== SPACE;
    site.element = stated || this.inferredElement(flush);
    const charged = stated && end - start >= 80 && text.charCodeAt(start + 79) !== SPACE;
    site.charge = charged ? parseCharge(word(start + 78, start + 80)) : 0;
    return true;
  }

  /** Old files have a line number where the element now is. */
  private statedElement(field: string): string {
    let element = this.elements.get(field);
    if (element === undefined) {
      element = /^[A-Za-z]{1,2}$/.test(field) ? field.toUpperCase() : '';
      this.elements.set(field, element);
    }
    return element;
  }

  private inferredElement(flush: boolean): string {
    const { name } = this.site;
    return name.length === 1 ? name : inferElement(name, (this.run as Run).name, flush);
  }

  private continuesRun(start: number): boolean {
    const { text, opened } = this;
    if (!this.run || opened < 0) return false;
    for (let column = 26; column >= 17; column--) {
      if (text.charCodeAt(start + column) !== text.charCodeAt(opened + column)) return false;
    }
    return true;
  }

  private openColumns(start: number, end: number): boolean {
    const { text, word } = this;
    // Five-digit numbers spill into the column of the insertion code.
    const spills = /\d/.test(text[start + 26]);
    const number = residueNumber(text.slice(start + 22, start + (spills ? 27 : 26)));
    // Column 21 is blank, or the end of a four-letter name, or the start of a two-letter chain id.
    const longId = word(start + 20, start + 22);
    const isLongId =
      longId.length === 2 &&
      !isKnown(word(start + 17, start + 21)) &&
      (isKnown(word(start + 17, start + 20)) || this.chains.has(longId));
    const name = word(start + 17, start + (isLongId ? 20 : 21));
    if (!name || Number.isNaN(number)) return false;
    const chain = isLongId ? longId : word(start + 21, start + 22);
    // CHARMM and X-PLOR tell chains apart by their segment ids alone.
    const segment = chain ? '' : word(start + 72, Math.min(end, start + 76));
    if (segment !== this.segment && !chain && !this.lastChain) this.endChain();
    this.segment = segment;
    const insertion = spills ? '' : word(start + 26, start + 27);
    this.open({ chain, name, number, insertion }, text[start] === 'H');
    this.opened = start;
    return true;
  }

  private readWords(line: string): boolean {
    if (line.length > LONGEST_LINE) return false;
    const fields: (string | undefined)[] | undefined = COLLAPSED.exec(line)?.slice(1);
    if (!fields) return false;
    const [atom, residue, fullAtom, fullResidue, letter, digit, number, insertion = ''] = fields;
    const [x = '', y, z = '', occupancy = '1', bFactor = '0', element, charge = ''] =
      fields.slice(8);
    // A line that is cut within its last coordinate would read as another number.
    if (z.length - z.indexOf('.') < x.length - x.indexOf('.')) return false;
    const marked = (residue ?? fullResidue) as string;
    const altLoc = marked.length === 4 && !isKnown(marked) ? marked[0] : '';
    const name = marked.slice(altLoc.length);
    const place = { chain: letter ?? digit ?? '', name, number: Number(number), insertion };
    const { run, site } = this;
    site.name = (atom ?? fullAtom) as string;
    const same =
      run?.name === name &&
      run.number === place.number &&
      run.insertion === insertion &&
      this.lastChain === place.chain;
    if (!same) this.open(place, line.startsWith('H'));
    this.opened = -1;
    const stated =
      element && site.name.includes(element.toUpperCase()) ? element.toUpperCase() : '';
    site.element = stated || this.inferredElement(false);
    site.altLoc = altLoc;
    [site.x, site.y, site.z, site.occupancy, site.bFactor] = [x, y, z, occupancy, bFactor].map(
      Number,
    );
    site.charge = parseCharge(charge);
    return true;
  }

  private open({ chain: written, name, number, insertion }: Place, hetero: boolean): void {
    let chain = this.chains.get(written);
    const inPolymer = !hetero && isStandard(name);
    // After TER, numbers that start again begin another chain; those that go on follow a break.
    const restarts = chain?.ended && inPolymer && number <= chain.number;
    if (!chain || (restarts && /^(N|CA)$/.test(this.site.name))) {
      const id = chain ? this.spareId(written, chain.id) : written;
      chain = { id, number: -Infinity, ended: false };
      this.chains.set(written, chain);
    }
    if (inPolymer) [chain.number, chain.ended] = [number, false];
    this.lastChain = written;
    const { model } = this;
    const { id, ended } = chain;
    this.run = { model, chain: id, name, number, insertion, hetero, ended, from: 0, to: 0 };
    this.sites.open(this.run);
  }

  /** `A`, `A-2`, `A-3`: as the wwPDB names the copies of a chain. */
  private spareId(written: string, present: string): string {
    const id = `${written}-${present === written ? 2 : Number(present.slice(written.length + 1)) + 1}`;
    this.renamed.set(id, written);
    return id;
  }
}
