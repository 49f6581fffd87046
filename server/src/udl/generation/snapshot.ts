/** A UDL interface at one moment. Syntax trees are immutable, so it only has to hold on to them. */
import type { Api } from '../../api';
import type { VersionRequirement } from '../../generators/installed/version-mismatch';
import { inSlices, type Work } from '../../preview/slices';
import type { SourceSnapshot } from '../../preview/source';
import type { Project } from '../../project/project';
import { ATTRIBUTES } from '../../uniffi/attributes';
import type { Version } from '../../uniffi/versions';
import { apiOf } from '../lowering';
import { siteOf } from '../model/categories';
import { Model, type UdlFile } from '../model/model';
import { itemsOf } from '../syntax/queries';
import type { Item } from '../syntax/tree';
import type { Unit } from '../workspace';

/** 0 for an attribute that has always existed on such an item. */
function firstVersionWith(attribute: string, item: Item): Version {
  const facts = ATTRIBUTES.get(attribute);
  const onItem = facts?.sites.get(siteOf(item));
  return Math.max(facts?.since ?? 0, onItem?.since ?? 0);
}

/** The model is a private one, so no edit reaches it. */
function* lowerAll(files: readonly UdlFile[], project: Project): Work<Api> {
  const model = new Model(files);
  const api = apiOf({ model, project });
  for (const definition of model.definitions) {
    yield;
    api.lower(definition);
  }
  return api;
}

export class UdlSnapshot implements SourceSnapshot {
  readonly path: string;
  readonly project: Project;
  readonly files: readonly UdlFile[];

  constructor(unit: Pick<Unit, 'path' | 'model' | 'project'>) {
    this.path = unit.path;
    this.project = unit.project;
    this.files = unit.model.files;
  }

  createApi(): Promise<Api> {
    return inSlices(lowerAll(this.files, this.project));
  }

  async createApis(): Promise<[Api]> {
    return [await this.createApi()];
  }

  versionRequirements(): VersionRequirement[] {
    const needed = new Map<string, Version>();
    const items = this.files.flatMap(file => file.tree.definitions).flatMap(itemsOf);
    for (const item of items) {
      for (const { name } of item.attributes?.items ?? []) {
        const since = firstVersionWith(name.text, item);
        if (since > (needed.get(name.text) ?? 0)) needed.set(name.text, since);
      }
    }
    return [...needed].map(([attribute, since]) => ({ construct: `[${attribute}]`, since }));
  }
}
