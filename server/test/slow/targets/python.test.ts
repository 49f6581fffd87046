import { judgePython } from './judges';
import { PYTHON_PROBES } from './probes/python';
import { prove } from './proof';

prove('python', PYTHON_PROBES, judgePython);
