import { judgeKotlin } from './kotlin-packs';
import { KOTLIN_MACRO_PROBES } from './probes/kotlin-macros';
import { prove } from './proof';

prove('kotlin', KOTLIN_MACRO_PROBES, judgeKotlin);
