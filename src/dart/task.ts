/** A task for the analysis process. The process runs it in a temporary folder that holds the files named below. */
export interface Task {
  kind: 'score' | 'docs' | 'contents';
  /** The paths of the tools to use, if any were found. */
  dart?: string;
  flutter?: string;
  pana?: string;
  /** All URLs of this registry, and a read-only token for them. */
  hostedUrls: string[];
  token: string;
  /** URLs that this registry used to have. They never get the token, since someone else may serve them now. */
  formerUrls?: string[];
  /** Whether this registry also serves public packages, and so can be the tools' default server. */
  isProxy: boolean;
  /** The dependencies that this registry has. */
  knownPackages: Record<string, KnownPackage>;
  sdkVersion?: string;
}

/** A dependency that this registry hosts. For a restricted package, the fields are false or null. */
export interface KnownPackage {
  isDiscontinued: boolean;
  /**
   * `latest` is the highest stable version that is not retracted. `settled` is the highest such version that is at
   * least 30 days old.
   */
  latest: string | null;
  settled: string | null;
}

/** One line of JSON on the analysis process's stdin. The process replies with an `EngineAnswer` line on stdout. */
export interface EngineRequest {
  folder: string;
  task: Task;
}

export interface EngineAnswer {
  /** The error message. Null if the task succeeded and wrote `RESULT_FILE`. */
  failure: string | null;
  residentBytes: number;
}

export const ARCHIVE_FILE = 'archive.tar.gz';
export const RESULT_FILE = 'result.json';
export const BUNDLE_FILE = 'files.bundle';

export interface ReportSection {
  id: string;
  title: string;
  grantedPoints: number;
  maxPoints: number;
  status: string;
  /** Sanitised HTML. */
  summary: string;
}

export interface ScoreResult {
  engine: 'builtin' | 'pana';
  grantedPoints: number;
  maxPoints: number;
  tags: string[];
  sections: ReportSection[];
}

/** Each file's path, and the offset and length of its gzipped bytes in the bundle. */
export type BundleIndex = Record<string, [offset: number, length: number]>;

export interface DocsResult {
  engine: 'builtin' | 'dartdoc';
  bundleIndex: BundleIndex;
  problems: string[];
}

/** The paths, within the archive, of the files that a package's page shows. */
export interface Outline {
  readmePath: string | null;
  changelogPath: string | null;
  examplePath: string | null;
  licensePath: string | null;
  screenshots: { description: string; path: string }[];
  /** The paths of the libraries to import, relative to `lib/`. */
  libraries: string[];
  /** The platforms that the package's own imports allow. An outline from an earlier release lacks this. */
  inferredPlatforms?: string[];
  /** The offset and length of the API snapshot in the bundle. */
  api: BundleIndex[string];
}

export interface ContentsResult {
  outline: Outline;
  bundleIndex: BundleIndex;
  exampleText: string | null;
  /** The README and the changelog, if they are not UTF-8. Earlier releases decoded such files differently. */
  repairedTexts?: { readme?: string; changelog?: string };
}

export const sizeOfBundle = (index: BundleIndex): number =>
  Object.values(index).reduce((sum, [, length]) => sum + length, 0);

export type DocFile = [path: string, content: string | Buffer];

export function scoreOf(engine: ScoreResult['engine'], sections: ScoreResult['sections'], tags: string[]): ScoreResult {
  const total = (field: 'grantedPoints' | 'maxPoints'): number =>
    sections.reduce((sum, section) => sum + section[field], 0);
  return { engine, grantedPoints: total('grantedPoints'), maxPoints: total('maxPoints'), tags, sections };
}
