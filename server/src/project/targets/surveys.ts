/** Keeps the surveys of the repositories in use, and can keep them off the keystroke path. */
import { folderOf, type Manifests } from '../cargo/crate';
import { repositoryRootOf } from '../files/git-ignore';
import type { Sources } from '../files/sources';
import { surveyFolder, type Survey } from './survey';

export interface SurveyOptions {
  readonly includeIgnored?: boolean;
  /** Called when a survey that nobody waited for shows something new. */
  readonly onNews: () => void;
}

/** A checkout changes many files at once, and they should cost one survey. */
const RESTART_DELAY_MS = 500;

const nextTurn = (): Promise<void> => new Promise(resolve => setTimeout(resolve, 0));

const summaryOf = (survey: Survey | undefined): string =>
  JSON.stringify([
    survey?.evidence ?? [],
    survey?.truncated ?? false,
    [...(survey?.buildHabits ?? [])],
  ]);

export class Surveys {
  /** Set by a server, whose answers must not wait for a search. */
  inBackground = false;
  private readonly started = new Map<string, Promise<Survey>>();
  private readonly finished = new Map<string, Survey>();
  /** The roots whose surveys a project rests on. */
  private readonly used = new Set<string>();
  private restarting?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly sources: Sources,
    private readonly options: SurveyOptions,
  ) {}

  /**
   * The surveys of a crate's folder and of its repository. The crate has its own, since the
   * repository's may stop short of it. In the background, gives only what is known so far.
   */
  async around({ own, workspace }: Manifests): Promise<Survey[]> {
    const crateRoot = folderOf(own);
    const repository = await repositoryRootOf(this.sources, crateRoot);
    const roots = [...new Set([crateRoot, repository ?? folderOf(workspace ?? own)])];
    for (const root of roots) this.used.add(root);
    const surveys = roots.map(root => this.start(root));
    if (!this.inBackground) return Promise.all(surveys);
    return roots.flatMap(root => this.finished.get(root) ?? []);
  }

  /** In the background, the old results hold until the new ones are in. */
  refresh(): void {
    if (this.started.size === 0) return;
    if (this.inBackground) {
      this.restarting ??= setTimeout(() => this.restart(), RESTART_DELAY_MS);
      return;
    }
    this.started.clear();
    this.options.onNews();
  }

  /** For when all projects are forgotten. A survey that none asks for again is not run again. */
  forgetWhichAreUsed(): void {
    this.used.clear();
  }

  private restart(): void {
    this.restarting = undefined;
    this.started.clear();
    for (const root of this.used) void this.start(root);
  }

  private start(root: string): Promise<Survey> {
    const known = this.started.get(root);
    if (known) return known;
    const running: Promise<Survey> = this.run(root).then(survey => {
      if (this.started.get(root) !== running) return survey;
      const isNews = summaryOf(survey) !== summaryOf(this.finished.get(root));
      this.finished.set(root, survey);
      if (isNews && this.inBackground) this.options.onNews();
      return survey;
    });
    this.started.set(root, running);
    return running;
  }

  private async run(root: string): Promise<Survey> {
    const pause = this.inBackground ? nextTurn : undefined;
    await pause?.();
    return surveyFolder(this.sources, root, { pause, includeIgnored: this.options.includeIgnored });
  }
}
