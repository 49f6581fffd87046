import { judgeRuby } from './judges';
import { RUBY_PROBES } from './probes/ruby';
import { prove } from './proof';

prove('ruby', RUBY_PROBES, judgeRuby);
