import { z } from 'zod';
import { Role, Scope } from '../../../core/db/entities/accounts';
import { PublisherRole } from '../../../core/db/entities/publishers';
import { route, type Route } from '../route';
import { enumAnswer, enumInput, flattened, ok, time } from '../shapes';

export const USER_FIELDS = 'userId: id email displayName role isActive isServiceAccount';
export const user = z.object({
  userId: z.string(),
  email: z.string(),
  displayName: z.string(),
  role: enumAnswer(Role),
  isActive: z.boolean(),
  isServiceAccount: z.boolean(),
});

const newUser = z.strictObject({ email: z.string(), displayName: z.string(), role: enumInput(Role).optional() });

const token = z.object({
  id: z.string(),
  name: z.string(),
  scopes: z.array(enumAnswer(Scope)),
  packages: z.array(z.string()).nullable(),
  createdAt: time,
  expiresAt: time.nullable(),
});

export const accountRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/api/auth/login',
    summary: 'Start a browser session, held in a cookie',
    body: z.strictObject({ email: z.string(), password: z.string() }),
    operation: `mutation ($input: SignInInput!) { signIn(input: $input) { user { ${USER_FIELDS} } } }`,
    at: 'signIn.user',
    answer: user,
  }),
  route({
    method: 'POST',
    path: '/api/auth/logout',
    summary: 'End this browser session',
    operation: 'mutation { signOut { userId } }',
    answer: ok,
  }),
  route({
    method: 'POST',
    path: '/api/auth/keys',
    summary: 'Create a token for yourself, or for the service account in userId. Its secret is shown only once',
    body: z.strictObject({
      name: z.string(),
      scopes: z.array(enumInput(Scope)).nullish(),
      packages: z.array(z.string()).nullish(),
      expiresInDays: z.int32().nullish(),
      userId: z.string().nullish(),
    }),
    operation: `mutation ($input: CreateTokenInput!) {
      createToken(input: $input) { secret token { id name scopes packages createdAt expiresAt } }
    }`,
    at: 'createToken',
    answer: flattened('token', token.extend({ secret: z.string() })),
    status: 201,
  }),
  route({
    method: 'DELETE',
    path: '/api/auth/keys/:id',
    summary: 'Revoke a token, and the tokens that it created',
    operation: 'mutation ($input: TokenInput!) { revokeToken(input: $input) { id } }',
    answer: ok,
  }),
  route({
    method: 'POST',
    path: '/api/admin/users',
    summary: 'Create a user with a generated password',
    body: newUser,
    operation: `mutation ($input: CreateUserInput!) { createUser(input: $input) { generatedPassword user { ${USER_FIELDS} } } }`,
    at: 'createUser',
    answer: flattened('user', user.extend({ generatedPassword: z.string() })),
    status: 201,
  }),
  route({
    method: 'POST',
    path: '/api/admin/invitations',
    summary: 'Create a user, and an invitation link that lets the user choose a password',
    body: newUser,
    operation: `mutation ($input: InviteUserInput!) { inviteUser(input: $input) { url expiresAt user { ${USER_FIELDS} } } }`,
    at: 'inviteUser',
    answer: flattened('user', user.extend({ url: z.string().nullable(), expiresAt: time.nullable() })),
    status: 201,
  }),
  route({
    method: 'DELETE',
    path: '/api/admin/users/:userId/credentials',
    summary: "Revoke all of a user's tokens, sessions and links",
    operation: 'mutation ($input: UserInput!) { revokeUserCredentials(input: $input) { __typename } }',
    answer: ok,
  }),
  route({
    method: 'PUT',
    path: '/api/admin/users/:userId',
    summary: 'Change a user. The role "owner" transfers ownership of the server',
    body: z
      .strictObject({ email: z.string(), role: enumInput(Role), displayName: z.string(), isActive: z.boolean() })
      .partial(),
    operation: `mutation ($input: UpdateUserInput!) { updateUser(input: $input) { user { ${USER_FIELDS} } } }`,
    at: 'updateUser.user',
    answer: user,
  }),
  route({
    method: 'DELETE',
    path: '/api/admin/users/:userId',
    summary: 'Delete a user',
    operation: 'mutation ($input: UserInput!) { deleteUser(input: $input) { email } }',
    answer: ok,
  }),
  route({
    method: 'POST',
    path: '/api/publishers',
    summary: 'Create a publisher',
    body: z.strictObject({ id: z.string(), displayName: z.string() }),
    operation:
      'mutation ($input: CreatePublisherInput!) { createPublisher(input: $input) { publisher { id displayName createdAt } } }',
    at: 'createPublisher.publisher',
    answer: z.object({ id: z.string(), displayName: z.string(), createdAt: time }),
    status: 201,
  }),
  route({
    method: 'PUT',
    path: '/api/publishers/:publisherId/members/:userId',
    summary: 'Add a member to a publisher, or change their role',
    body: z.strictObject({ role: enumInput(PublisherRole) }),
    operation: 'mutation ($input: SetPublisherMemberInput!) { setPublisherMember(input: $input) { __typename } }',
    answer: ok,
  }),
  route({
    method: 'DELETE',
    path: '/api/publishers/:publisherId/members/:userId',
    summary: 'Remove a member from a publisher',
    operation: 'mutation ($input: PublisherMemberInput!) { removePublisherMember(input: $input) { __typename } }',
    answer: ok,
  }),
];
