/** An edit changes few of an output's declarations, so the outlines of the others are kept. */
import { copyString } from '../base/strings';
import type { GeneratedFile } from '../generators/job';
import type { Declaration } from '../targets/shared/outline/declaration';
import type { Dialect } from '../targets/shared/outline/dialect';
import type { Work } from './slices';

/** Where in a generated file the text starts that some declarations were read from. */
export interface Place {
  readonly file: GeneratedFile;
  readonly offset: number;
}

export interface Outline {
  /** The top-level ones. The `file` of each may be only a stretch of a generated file. */
  readonly declarations: readonly Declaration[];
  /** By a declaration's `file`. */
  readonly places: ReadonlyMap<GeneratedFile, Place>;
}

interface Stretch extends GeneratedFile {
  declarations: readonly Declaration[];
}

function* collect(declarations: Iterable<Declaration | undefined>): Work<Declaration[]> {
  const found: Declaration[] = [];
  for (const declaration of declarations) {
    if (declaration) found.push(declaration);
    yield;
  }
  return found;
}

/** For the outputs of one source and target. It holds those of the last output alone. */
export class KeptOutlines {
  private stretchesByText: ReadonlyMap<string, Stretch> = new Map();

  *outline(dialect: Dialect, generated: readonly GeneratedFile[]): Work<Outline> {
    const earlier = this.stretchesByText;
    const current = new Map<string, Stretch>();
    const declarations: (readonly Declaration[])[] = [];
    const places = new Map<GeneratedFile, Place>();
    for (const file of generated.filter(({ path }) => dialect.apiFiles.test(path))) {
      if (!dialect.split) {
        declarations.push(yield* collect(dialect.outline(file)));
        places.set(file, { file, offset: 0 });
        continue;
      }
      for (const { start, end } of dialect.split(file)) {
        const text = file.text.slice(start, end);
        let stretch = earlier.get(text);
        // A text that stands twice is two declarations.
        if (!stretch || places.has(stretch)) {
          stretch = { path: file.path, text: copyString(text), declarations: [] };
          stretch.declarations = yield* collect(dialect.outline(stretch));
        }
        current.set(stretch.text, stretch);
        declarations.push(stretch.declarations);
        places.set(stretch, { file, offset: start });
        yield;
      }
    }
    this.stretchesByText = current;
    return { declarations: declarations.flat(), places };
  }
}
