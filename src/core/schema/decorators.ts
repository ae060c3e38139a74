import { Arg, Directive, Field, ObjectType } from 'type-graphql';
import type { Action } from '../auth/rules';

export type Class<T = object> = new () => T;

/**
 * Declares who may use a field. `of` is the path of the argument that names the package or
 * publisher; below the root, the field's parent is meant. Typed, since a misspelt directive fails open.
 */
export function Auth(requires: Action, of?: string): MethodDecorator & PropertyDecorator {
  return Directive(`@auth(requires: ${requires}${of ? `, of: "${of}"` : ''})`);
}

/** An object type whose fields are read straight off the row or object that a resolver returns. */
export function Type(name: string, description: string): ClassDecorator {
  return ObjectType(name, { description, simpleResolvers: true });
}

/** A mutation's one argument. */
export function Input(type: Class): ReturnType<typeof Arg> {
  return Arg('input', () => type, { description: 'What to do it to, and with which values.' });
}

/** The answer of a mutation that returns one thing. Each has a type of its own, so that it can grow. */
export function payloadType(mutation: string, field: string, type: () => object, description: string): Class {
  @Type(`${mutation[0]?.toUpperCase()}${mutation.slice(1)}Payload`, `The answer of \`${mutation}\`.`)
  class Payload {}
  Field(type, { description, nullable: true })(Payload.prototype, field);
  return Payload;
}
