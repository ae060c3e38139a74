import { Column, PrimaryColumn, type ValueTransformer } from 'typeorm';

interface Options {
  nullable?: boolean;
  /** Needed when a migration adds the column to a table that already has rows. */
  default?: string | number | boolean;
}

// TypeORM modifies the options object that it receives, so each helper passes a copy.
export const NULLABLE = { nullable: true };

// Times are stored as milliseconds since 1970, which works the same in both databases and has no time zone.
const milliseconds: ValueTransformer = {
  to: (time: unknown) => (time instanceof Date ? time.getTime() : time),
  from: (value: number | null) => (value === null ? null : new Date(value)),
};

const json: ValueTransformer = {
  to: (value: unknown) => (value === null || value === undefined ? value : JSON.stringify(value)),
  from: (text: string | null): unknown => (text === null ? null : JSON.parse(text)),
};

export const Key = (length = 36): PropertyDecorator => PrimaryColumn('varchar', { length });
export const Varchar = (length: number, options?: Options): PropertyDecorator =>
  Column('varchar', { length, ...options });
export const Uuid = (options?: Options): PropertyDecorator => Varchar(36, options);
export const Text = (options?: Options): PropertyDecorator => Column('mediumtext', { ...options });
export const Json = (options?: Options): PropertyDecorator => Column('mediumtext', { transformer: json, ...options });
export const Time = (options?: Options): PropertyDecorator =>
  Column('bigint', { transformer: milliseconds, ...options });
export const Integer = (options?: Options): PropertyDecorator => Column('bigint', { ...options });
export const Flag = (options?: Options): PropertyDecorator => Column('boolean', { ...options });
