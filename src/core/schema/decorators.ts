import { Arg, Directive, Field, ObjectType } from 'type-graphql';
import type { Action } from '../auth/rules';

export type Class<T = object> = new () => T;

/**
 * Declares who may use a field. `of` is the path of the argument that names the package or publisher. Without `of`, the
 * right applies to the field's parent object. This wrapper is typed because a misspelt directive would leave the field
 * unprotected.
 */
export function Auth(requires: Action, of?: string): MethodDecorator & PropertyDecorator {
  return Directive(`@auth(requires: ${requires}${of ? `, of: "${of}"` : ''})`);
}

/** An object type whose fields are read straight off the row or object that a resolver returns. */
export function Type(name: string, description: string): ClassDecorator {
  return ObjectType(name, { description, simpleResolvers: true });
}

/** Declares `input`, the only argument of a mutation. */
export function Input(type: Class): ReturnType<typeof Arg> {
  return Arg('input', () => type, { description: 'The input values of the mutation.' });
}

/**
 * Creates the payload type of a mutation that returns one value. Each mutation has its own type, so that fields can be
 * added later.
 */
export function payloadType(mutation: string, field: string, type: () => object, description: string): Class {
  @Type(`${mutation[0]?.toUpperCase()}${mutation.slice(1)}Payload`, `The result of \`${mutation}\`.`)
  class Payload {}
  Field(type, { description, nullable: true })(Payload.prototype, field);
  return Payload;
}
