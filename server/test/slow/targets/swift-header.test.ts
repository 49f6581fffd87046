import { describe } from 'vitest';
import { judgeHeader } from './judges';
import { C_PROBES, CPP_PROBES } from './probes/swift';
import { prove } from './proof';

describe('as C', () => prove('swift', C_PROBES, judgeHeader('c')));

describe('as C++', () => prove('swift', CPP_PROBES, judgeHeader('c++')));
