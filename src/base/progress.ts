/** The callback through which a long-running command reports its progress. */
export type Progress = (step: string, done: number, total: number) => void;
