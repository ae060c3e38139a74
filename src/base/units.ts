export const KIB = 1024;
export const MIB = 1024 * KIB;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const fromNow = (milliseconds: number): Date => new Date(Date.now() + milliseconds);

export const isPast = (time: Date | null): boolean => time !== null && time.getTime() <= Date.now();

export const formatSize = (bytes: number): string => (bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes / KIB} KiB`);

/** The number of days since 1970, in UTC. */
export const dayOf = (time: number): number => Math.floor(time / DAY);
