import { describe } from 'vitest';
import { judgeHeader } from './judges';
import { C_PROBES, CPP_PROBES } from './probes/swift-header';
import { prove } from './proof';
import { judgeSwiftInPacks } from './swift-packs';

describe('as Swift reads it', () => prove('swift', C_PROBES, judgeSwiftInPacks));

describe('as C++', () => prove('swift', CPP_PROBES, judgeHeader('c++')));
