import type { Topic } from '../tool';
import { compo } from './compo';
import { digest } from './digest';
import { filter } from './filter';
import { hydropathy } from './hydropathy';
import { protparam } from './protparam';
import { translate } from './translate';

export const primary: Topic = {
  title: 'Primary analysis',
  tools: [protparam, compo, hydropathy, digest, translate, filter],
};
