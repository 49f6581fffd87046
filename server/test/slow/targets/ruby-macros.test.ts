import { judgeRuby } from './judges';
import { RUBY_MACRO_PROBES } from './probes/ruby-macros';
import { prove } from './proof';

prove('ruby', RUBY_MACRO_PROBES, judgeRuby);
