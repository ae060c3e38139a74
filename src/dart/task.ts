/** What the worker tells the analysis process, which runs in a scratch folder with these files. */
export interface Task {
  kind: 'score' | 'docs' | 'contents';
  /** The tools that were found. */
  dart?: string;
  flutter?: string;
  pana?: string;
  /** The spellings of this registry's URL, and a read-only token for them. */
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

/** Of a restricted one, nothing is told. */
export interface KnownPackage {
  isDiscontinued: boolean;
  /** Its highest stable version that is not retracted, and the highest of those that are 30 days old. */
  latest: string | null;
  settled: string | null;
}

/** A line on the process's stdin. It answers with one on its stdout: an `EngineAnswer`. */
export interface EngineRequest {
  folder: string;
  task: Task;
}

export interface EngineAnswer {
  /** Null if the result is in its file. */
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

/** Where the parts of a package's page lie in its archive. */
export interface Outline {
  readmePath: string | null;
  changelogPath: string | null;
  examplePath: string | null;
  licensePath: string | null;
  screenshots: { description: string; path: string }[];
  /** Their paths under `lib/`. */
  libraries: string[];
  /** The place of its API's snapshot in the bundle. */
  api: BundleIndex[string];
}

export interface ContentsResult {
  outline: Outline;
  bundleIndex: BundleIndex;
  exampleText: string | null;
}

export const sizeOfBundle = (index: BundleIndex): number =>
  Object.values(index).reduce((sum, [, length]) => sum + length, 0);

export type DocFile = [path: string, content: string | Buffer];

export function scoreOf(engine: ScoreResult['engine'], sections: ScoreResult['sections'], tags: string[]): ScoreResult {
  const total = (field: 'grantedPoints' | 'maxPoints'): number =>
    sections.reduce((sum, section) => sum + section[field], 0);
  return { engine, grantedPoints: total('grantedPoints'), maxPoints: total('maxPoints'), tags, sections };
}
