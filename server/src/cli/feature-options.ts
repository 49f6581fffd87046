/** Cargo's flags for choosing features. */
import type { Command } from 'commander';
import type { Settings } from '../analysis';

export interface FeatureOptions {
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  /** False with `--no-default-features`. */
  readonly defaultFeatures?: boolean;
}

function addFeatures(text: string, earlier: readonly string[] = []): string[] {
  const named = text.split(/[\s,]+/).filter(feature => feature !== '');
  return [...earlier, ...named];
}

export function addFeatureOptions(command: Command): Command {
  return command
    .option(
      '--features <list>',
      'turn on these cargo features, separated by commas or spaces; repeatable',
      addFeatures,
    )
    .option('--all-features', "turn on all of the crate's features")
    .option('--no-default-features', "leave out the crate's default features");
}

/** A flag that is not given leaves the choice to Cargo metadata. */
export function featureSettings(options: FeatureOptions): Settings {
  return {
    features: options.features,
    allFeatures: options.allFeatures ? true : undefined,
    noDefaultFeatures: options.defaultFeatures === false ? true : undefined,
  };
}
