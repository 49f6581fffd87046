/** Cargo's command line for one crate. */
import { valueAt } from '../../base/tables';
import type { Crate, Manifests } from '../../project/cargo/crate';
import { packageOf } from '../../project/cargo/packages';
import { requestedFeatures } from '../../project/cargo/stated-features';
import type { Settings } from '../../project/settings';

/** Each value is joined to its flag, so that no text of a repository can become a flag. */
export function checkArguments(crate: Crate, manifests: Manifests, settings: Settings): string[] {
  const { own } = manifests;
  const args = ['check', `--manifest-path=${own.path}`, '--message-format=json', '--color=never'];
  const checksOthersByDefault = valueAt(own.value, 'workspace', 'default-members') !== undefined;
  if (checksOthersByDefault) args.push(`--package=${crate.packageName}`);

  // One list may be for several crates, and cargo refuses a feature that this one lacks.
  const onlyStated = { features: settings.features, noDefaultFeatures: true };
  const features = requestedFeatures(packageOf(crate, manifests), onlyStated);
  if (features.length > 0) args.push(`--features=${features.join(',')}`);
  if (settings.allFeatures) args.push('--all-features');
  if (settings.noDefaultFeatures) args.push('--no-default-features');
  return args;
}
