/** A UDL interface at one moment. Syntax trees are immutable, so it only has to hold on to them. */
import type { Api } from '../../api';
import type { VersionRequirement } from '../../generators/installed/version-mismatch';
import type { SourceSnapshot } from '../../preview/source';
import type { Project } from '../../project/project';
import { ATTRIBUTES } from '../../uniffi/attributes';
import type { Version } from '../../uniffi/versions';
import { apiOf } from '../lowering';
import { Model, type UdlFile } from '../model/model';
import { placeOf } from '../model/types';
import { itemsOf } from '../syntax/queries';
import type { Item } from '../syntax/tree';
import type { Unit } from '../workspace';

/** 0 for an attribute that has always existed on such an item. */
function firstVersionWith(attribute: string, item: Item): Version {
  const facts = ATTRIBUTES.get(attribute);
  const onItem = facts?.places.get(placeOf(item));
  return Math.max(facts?.since ?? 0, onItem?.since ?? 0);
}

export class UdlSnapshot implements SourceSnapshot {
  readonly path: string;
  readonly project: Project;
  readonly files: readonly UdlFile[];

  constructor(unit: Unit) {
    this.path = unit.path;
    this.project = unit.project;
    this.files = unit.model.files;
  }

  /** Its model is private, so no edit reaches it. */
  createApi(): Api {
    return apiOf({ model: new Model(this.files), project: this.project });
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
