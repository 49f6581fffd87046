/** Changes of a name: of an element's spelling, and of the namespace. */
import type { Element } from '../api';
import { stringAt } from '../base/tables';
import type { Language } from '../uniffi/targets';
import type { ApiSide } from './change';
import type { Comparison } from './comparison';
import type { Pair } from './pairing';
import { subjectOf, type Subject } from './subject';
import { quoted } from './wording';

/** The uniffi.toml keys that name a language's package in place of the namespace. */
const PACKAGE_KEYS: Readonly<Partial<Record<Language, string>>> = {
  kotlin: 'package_name',
  swift: 'module_name',
};

/** For two elements that were paired by the words in their names. */
export function compareSpellings(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<Element>,
): void {
  if (old.name === fresh.name) return;
  const change = `${quoted(old.name)} is now spelt ${quoted(fresh.name)}`;
  comparison.report('respelt', subject, `${change}, which gives the same name in the bindings.`);
}

function configuredPackage({ project }: ApiSide, language: Language): string | undefined {
  const key = PACKAGE_KEYS[language];
  return key && stringAt(project.config?.value, 'bindings', language, key);
}

function keepsPackage({ old, fresh }: Comparison, language: Language): boolean {
  const oldPackage = configuredPackage(old, language);
  return oldPackage !== undefined && oldPackage === configuredPackage(fresh, language);
}

export function compareNamespaces(comparison: Comparison): void {
  const old = comparison.old.api.namespace;
  const fresh = comparison.fresh.api.namespace;
  if (!old || !fresh || old.name === fresh.name) return;
  const description = `The namespace ${quoted(old.name)} was renamed.`;
  comparison.report('namespace-renamed', subjectOf(fresh), description, {
    affects: language => !keepsPackage(comparison, language),
  });
}
