/** How a long command tells how far it is. */
export type Progress = (step: string, done: number, total: number) => void;
