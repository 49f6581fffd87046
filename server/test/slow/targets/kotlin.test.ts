import { judgeKotlin } from './kotlin-packs';
import { KOTLIN_PROBES } from './probes/kotlin';
import { prove } from './proof';

prove('kotlin', KOTLIN_PROBES, judgeKotlin);
