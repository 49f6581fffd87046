import { judgePython } from './judges';
import { PYTHON_MACRO_PROBES } from './probes/python-macros';
import { prove } from './proof';

prove('python', PYTHON_MACRO_PROBES, judgePython);
