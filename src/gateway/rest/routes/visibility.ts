import { z } from 'zod';
import { Visibility } from '../../../core/db/entities/packages';
import { route, type Route } from '../route';
import { enumAnswer, enumInput, ok } from '../shapes';
import { PACKAGE } from './packages';

const visibility = z.object({ visibility: enumAnswer(Visibility) });

function readerRoute(method: 'PUT' | 'DELETE', mutation: string, summary: string): Route {
  return route({
    method,
    path: `${PACKAGE}/readers/:reader`,
    summary,
    // A publisher's id never contains an @.
    variables: ({ reader }) => (String(reader).includes('@') ? { email: reader } : { publisherId: reader }),
    operation: `mutation ($package: String!, $email: String, $publisherId: ID) {
      ${mutation}(input: { package: $package, email: $email, publisherId: $publisherId }) { __typename }
    }`,
    answer: ok,
  });
}

export const visibilityRoutes: Route[] = [
  route({
    method: 'GET',
    path: `${PACKAGE}/visibility`,
    summary: "Read a package's visibility",
    operation: 'query ($package: String!) { package(name: $package) { visibility } }',
    at: 'package',
    answer: visibility,
  }),
  route({
    method: 'PUT',
    path: `${PACKAGE}/visibility`,
    summary: 'Set the visibility of a package, which decides who may read it',
    body: z.strictObject({ visibility: enumInput(Visibility) }),
    operation: 'mutation ($input: SetVisibilityInput!) { setVisibility(input: $input) { package { visibility } } }',
    at: 'setVisibility.package',
    answer: visibility,
  }),
  route({
    method: 'GET',
    path: `${PACKAGE}/readers`,
    summary: 'List the readers of a package, who may read it whatever its visibility',
    operation:
      'query ($package: String!) { package(name: $package) { readers { email isEmailVerified publisherId displayName } } }',
    at: 'package',
    answer: z.object({
      readers: z.array(
        z.object({
          email: z.string().nullable(),
          isEmailVerified: z.boolean().nullable(),
          publisherId: z.string().nullable(),
          displayName: z.string(),
        }),
      ),
    }),
  }),
  readerRoute('PUT', 'addReader', 'Add a reader: a user by email, or a publisher by id'),
  readerRoute('DELETE', 'removeReader', 'Remove a reader'),
];
